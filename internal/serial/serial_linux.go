package serial

import (
	"context"
	"time"

	"github.com/termios/termios/internal/signals"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// duplicate returns a close-on-exec copy of fd, or -1. It does without syscall.ForkLock,
// which on Linux is held until a starting child has finished its exec.
func duplicate(fd int) (int, error) { return unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0) }

// startCounting makes the driver count changes of the modem lines, if it can.
func startCounting(fd int) (s modemState) {
	var err error
	if s.counters, err = tty.GetCounters(fd); err != nil {
		return modemState{}
	}
	s.pulse = 1
	switch driver := tty.DriverOf(fd); {
	case driver == tty.USBAdapter:
		s.pulse = 2 // the count can lag behind the lines, so one edge may be an old one
	case driver != tty.USBBoard && signals.CanInterrupt():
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
		_ = tty.IoctlValue(spare, unix.TIOCMIWAIT, 0)
		done = replaced.Err() == nil || time.Since(began) > wait/2
	})
	<-replaced.Done() // the timer needs both descriptors
	return done
}
