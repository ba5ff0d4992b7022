package tty

import (
	"context"
	"time"

	"github.com/termios/termios/internal/signals"
	"golang.org/x/sys/unix"
)

// Linux's USB drivers ignore a flush. They drop their queue only in the port's
// last close, which first waits 30 seconds for the queue unless a signal arrives.

// DrainUntil is [Drain], which a flush ends. On USB no flush would end it, so it is
// left out if [Pace.Unsent] was able to wait for the chip.
func DrainUntil(_ context.Context, fd int) error {
	if isPTY(fd) || isUSB(fd) && signals.CanInterrupt() {
		return nil
	}
	return Drain(fd)
}

func flushOutput(fd int) error { return Flush(fd, unix.TCOFLUSH) }

// wakeWriter wakes a blocked Write on a driver that has no flush.
func wakeWriter(fd int) {
	if flushOutput(fd) == nil {
		if n, _ := OutputQueued(fd); n > 0 {
			_, _ = Flow(fd, unix.TCOOFF), Flow(fd, unix.TCOON)
		}
	}
}

// closeDiscarding closes the last copy of a file descriptor without waiting for
// its output.
func closeDiscarding(fd int, flushed bool) Fate {
	left, _ := OutputQueued(fd)
	acm := Overcounts(fd)
	for end := time.Now().Add(50 * time.Millisecond); acm && left > 0 && time.Now().Before(end); left, _ = OutputQueued(fd) {
		time.Sleep(time.Millisecond)
	}
	inChip, _ := transmitterBusy(fd)
	usb := isUSB(fd) && !acm

	// A close that is not the port's last returns at once, and drops nothing. So
	// only one that has waited until the signal is known to have dropped the queue.
	const wait = 50 * time.Millisecond
	ctx, cancel := context.WithTimeout(context.Background(), wait)
	defer cancel()
	var took time.Duration
	interrupted := signals.Interrupt(ctx, func() {
		began := time.Now()
		_ = unix.Close(fd)
		took = time.Since(began)
	})
	switch {
	case left > 0 && interrupted && took > wait/2:
		return DiscardedQueue
	case left > 0 || usb || !flushed:
		return MayBeSent
	case inChip || acm:
		return DiscardedQueue
	}
	return Discarded
}

// duplicate returns a close-on-exec copy of fd, or -1. It does without syscall.ForkLock,
// which on Linux is held until a starting child has finished its exec.
func duplicate(fd int) (int, error) { return unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0) }

// Connected fails if fd is no terminal, or after a hangup, when every request fails.
func Connected(fd int) error { return Probe(fd) }
