//go:build unix && !linux

package tty

import (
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
