//go:build unix && !linux

package tty

import (
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// closeDiscarding closes the last copy of a file descriptor without waiting for
// its output. The flush settles the output's fate, so a slow close is left to
// finish by itself: NetBSD's takes a second when it drops DTR.
func closeDiscarding(fd int, flushed bool) Fate {
	closed := make(chan struct{})
	go func() {
		_ = unix.Close(fd)
		close(closed)
	}()
	select {
	case <-closed:
	case <-time.After(100 * time.Millisecond):
	}
	if !flushed {
		return MayBeSent
	}
	return afterFlush
}

// duplicate returns a close-on-exec copy of fd, or -1.
func duplicate(fd int) (int, error) {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	spare, err := unix.Dup(fd)
	if err != nil {
		return -1, err
	}
	unix.CloseOnExec(spare)
	return spare, nil
}

// wakeWriter can do nothing, because here a blocking Write goes on regardless.
func wakeWriter(int) {}
