//go:build unix

package serial

import (
	"context"
	"errors"
	"os"
	"sync"
	"time"

	"github.com/termios/termios/internal/tty"
)

// This file holds other goroutines' Writes back, with the lock that package os
// takes for each Write. os refuses that lock while the write deadline has passed.

// holdWrites is [tty.Control] that makes Writes on f wait until call has returned. If the
// write deadline has passed, Writes do not wait, since the caller's deadline must stay as it is.
func holdWrites(f *os.File, call func(fd int) error) error {
	conn, err := f.SyscallConn()
	if err == nil && conn.Write(func(fd uintptr) bool { err = call(int(fd)); return true }) != nil {
		return tty.Control(f, call)
	}
	return err
}

// endWrites returns once no Write on f is in progress, or f is closed. Later Writes
// wait until f is closed, so the caller must end ctx and then close f.
func endWrites(ctx context.Context, f *os.File) {
	ended := make(chan struct{})
	end := sync.OnceFunc(func() { close(ended) })
	go func() {
		defer end()
		conn, err := f.SyscallConn()
		if err != nil {
			return
		}
		// Returning false parks this goroutine in the poller with the lock held. That
		// is left for the last moment, because on illumos it would spin.
		hold := func(uintptr) bool {
			end()
			<-ctx.Done()
			_ = f.SetWriteDeadline(time.Time{})
			return false
		}
		// A writer could extend a deadline that has passed, so the lock is needed even
		// then. The new deadline is short, to cut off a writer that gets the lock first.
		for errors.Is(conn.Write(hold), os.ErrDeadlineExceeded) && ctx.Err() == nil {
			_ = f.SetWriteDeadline(time.Now().Add(time.Millisecond))
		}
	}()
	<-ended
}
