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

// enableModemInterrupt makes a UART count the changes of its modem lines. With CLOCAL
// and without CRTSCTS, that interrupt is off. TIOCMIWAIT turns it on until the settings
// next change.
func enableModemInterrupt(fd int) {
	for wait := 2 * time.Millisecond; wait < 200*time.Millisecond; wait *= 4 {
		if enterModemWait(fd, wait) {
			return
		}
	}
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
