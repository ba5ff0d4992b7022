package tty

import (
	"cmp"
	"context"
	"time"

	"github.com/termios/termios/internal/signals"
	"golang.org/x/sys/unix"
)

// This file makes the requests that wait in the kernel, and cuts them short.

const majorACM, majorUSBSerial = 166, 188

func isUSB(fd int) bool {
	device, _ := DeviceOf(fd) // the zero Device belongs to no driver
	return device.major() == majorACM || device.major() == majorUSBSerial
}

// HasNoQueue reports whether fd is a pty, whose output goes straight to the other end.
func HasNoQueue(fd int) bool { return isPTY(fd) }

func isPTY(fd int) bool {
	device, _ := DeviceOf(fd)
	return device.master || device.major() == majorPts
}

// settleInput waits for input that the kernel has accepted but has yet to queue
// for reading. A read and a poll wait for such input, but a count does not.
func settleInput(fd int) {
	_, _ = unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, 0)
}

// drainOnce is [Drain] that fails with EINTR at a signal.
func drainOnce(fd int) error { return unix.IoctlSetInt(fd, unix.TCSBRK, 1) }

// usbPatience bounds each wait in the kernel for a USB chip. Such a wait holds
// a thread, and keeps the file from closing.
const usbPatience = 100 * time.Millisecond

// Overcounts reports whether the driver is CDC-ACM, which counts whole buffers.
func Overcounts(fd int) bool {
	device, _ := DeviceOf(fd)
	return device.major() == majorACM
}

// ChipBusy reports whether the chip is known to hold output.
func ChipBusy(ctx context.Context, fd int) (busy bool, err error) {
	if isUSB(fd) && signals.CanInterrupt() {
		ctx, cancel := context.WithTimeout(ctx, usbPatience)
		defer cancel()
		if signals.Interrupt(ctx, func() { err = drainOnce(fd) }); err == unix.EINTR {
			return true, nil
		}
		return false, cmp.Or(err, Probe(fd)) // a hangup also ends a drain
	}
	busy, err = transmitterBusy(fd)
	if !busy && err == nil && isUSB(fd) {
		// ftdi_sio answers from the chip's last report, which comes every 16 ms.
		time.Sleep(20 * time.Millisecond)
		busy, err = transmitterBusy(fd)
	}
	if isUnknownRequest(err) {
		return false, nil
	}
	return busy, err
}

func transmitterBusy(fd int) (bool, error) {
	status, err := IoctlInt(fd, unix.TIOCSERGETLSR, 0)
	return err == nil && status&unix.TIOCSER_TEMT == 0, err
}

// startCounting makes the driver count changes of the modem lines, if it can.
func startCounting(fd int) (s ModemState) {
	var err error
	if s.counters, err = GetCounters(fd); err != nil {
		return ModemState{}
	}
	s.pulse = 1
	switch device, _ := DeviceOf(fd); {
	case device.major() == majorUSBSerial:
		s.pulse = 2 // the count can lag behind the lines, so one edge may be an old one
	case device.major() != majorACM && signals.CanInterrupt():
		// With CLOCAL and without CRTSCTS, a UART's modem interrupt is off. TIOCMIWAIT
		// turns it on until the settings next change.
		for wait := 2 * time.Millisecond; wait < 200*time.Millisecond; wait *= 4 {
			if enterModemWait(fd, wait) {
				break
			}
		}
		// The driver now counts the changes that it had missed. The i.MX driver does
		// that at the kernel's next tick, which is at most 10 ms away.
		s.catchingUp = true
	}
	return s
}

// enterModemWait makes the TIOCMIWAIT request and leaves it again. The kernel
// restarts the request after a signal, so it is made on a copy of fd that is
// replaced with a decoy first. The result is false if the replacement may have
// come before the request.
func enterModemWait(fd int, wait time.Duration) (done bool) {
	spare, err := duplicate(fd)
	if err != nil {
		return true
	}
	defer func() { _ = unix.Close(spare) }()
	decoy, err := unix.Eventfd(0, unix.EFD_CLOEXEC)
	if err != nil {
		return true
	}
	defer func() { _ = unix.Close(decoy) }()

	replaced, cancel := context.WithCancel(context.Background())
	defer cancel()
	time.AfterFunc(wait, func() {
		_ = unix.Dup3(decoy, spare, unix.O_CLOEXEC)
		cancel()
	})
	signals.Interrupt(replaced, func() {
		began := time.Now()
		_ = IoctlValue(spare, unix.TIOCMIWAIT, 0)
		done = replaced.Err() == nil || time.Since(began) > wait/2
	})
	<-replaced.Done() // the timer needs both descriptors
	return done
}
