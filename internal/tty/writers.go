//go:build unix

package tty

import (
	"context"
	"os"
	"sync"
)

// This file holds other goroutines' Writes back, with the lock that package os
// takes for each Write. Once the write deadline has passed, os refuses that lock
// to everyone, so Writes fail and nothing needs to hold them back.

// holdWrites is [Control] that makes Writes on f wait until call has returned.
func holdWrites(f *os.File, call func(fd int) error) error {
	conn, err := f.SyscallConn()
	if err == nil && conn.Write(func(fd uintptr) bool { err = call(int(fd)); return true }) != nil {
		return Control(f, call)
	}
	return err
}

// EndWrites returns once no Write on f is in progress, or f is closed. Later Writes
// wait until f is closed, so the caller must end ctx and then close f.
func EndWrites(ctx context.Context, f *os.File) {
	ended := make(chan struct{})
	end := sync.OnceFunc(func() { close(ended) })
	go func() {
		defer end()
		if conn, err := f.SyscallConn(); err == nil {
			// Returning false parks this goroutine in the poller with the lock held.
			// That is left for the last moment, because on illumos it would spin.
			_ = conn.Write(func(uintptr) bool { end(); <-ctx.Done(); return false })
		}
	}()
	<-ended
}
