package tty

import (
	"cmp"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/termios/termios/internal/signals"
	"golang.org/x/sys/unix"
)

// This file makes requests that wait in the kernel, and cuts them short.

const majorUSBSerial = 188

func isUSBSerial(fd int) bool {
	device, err := DeviceOf(fd)
	return err == nil && device.major() == majorUSBSerial
}

// transmitterBusy reports false if the driver cannot tell.
func transmitterBusy(fd int, patience time.Duration) (bool, error) {
	if isUSBSerial(fd) {
		return drainTakesLonger(fd, patience)
	}
	status, err := IoctlInt(fd, unix.TIOCSERGETLSR, 0)
	if isUnknownRequest(err) {
		return false, nil
	}
	return err == nil && status&unix.TIOCSER_TEMT == 0, err
}

// drainTakesLonger stands in for TIOCSERGETLSR, which ftdi_sio answers from the
// last packet received, however old. A drain asks the chip itself.
func drainTakesLonger(fd int, patience time.Duration) (bool, error) {
	var errno syscall.Errno
	signals.Interrupt(patience, func() {}, func() {
		_, _, errno = unix.Syscall(unix.SYS_IOCTL, uintptr(fd), unix.TCSBRK, 1)
	})
	if errno == unix.EINTR {
		return true, nil
	}
	return false, cmp.Or(ErrorOf(errno), Connected(fd))
}

// startCounting makes the driver count changes of the modem lines, and returns
// the counters and how far one must move to show a pulse, or 0.
func startCounting(fd int) (now Counters, pulse uint32) {
	now, err := GetCounters(fd)
	if err != nil {
		return now, 0
	}
	if isUSBSerial(fd) {
		return now, 2 // the count lags behind the lines, so one edge may be an old one
	}
	// With CLOCAL and without CRTSCTS, a UART's modem interrupt is off. TIOCMIWAIT
	// turns it on until the settings next change.
	for wait := 2 * time.Millisecond; wait < 200*time.Millisecond; wait *= 4 {
		if enterModemWait(fd, wait) {
			break
		}
	}
	return now, 1
}

// enterModemWait makes the TIOCMIWAIT request and leaves it again. The kernel
// restarts it after a signal, so by then its descriptor has to be something else.
// It reports false if that may have happened before the request was made.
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

	var swapped atomic.Bool
	signals.Interrupt(wait, func() {
		swapped.Store(true)
		_ = unix.Dup3(decoy, spare, unix.O_CLOEXEC)
	}, func() {
		began := time.Now()
		_ = IoctlValue(spare, unix.TIOCMIWAIT, 0)
		done = !swapped.Load() || time.Since(began) > wait/2
	})
	return done
}
