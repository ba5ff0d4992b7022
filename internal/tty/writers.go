//go:build unix

package tty

import (
	"errors"
	"os"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// This file holds writers back or gets rid of them. os takes a lock for each Write.

// HoldWrites is Control that makes Writes on f wait. Past the write deadline os
// does not give out the lock, to a Write either.
func HoldWrites(f *os.File, call func(fd int) error) error {
	conn, err := f.SyscallConn()
	if err == nil && conn.Write(func(fd uintptr) bool { err = call(int(fd)); return true }) != nil {
		return Control(f, call)
	}
	return err
}

// EndWrites returns once no Write on f is in progress, or f is closed. If f is
// pollable, later ones wait until it is closed, as it then must be.
func EndWrites(f *os.File) {
	ended := make(chan struct{})
	end := sync.OnceFunc(func() { close(ended) })
	go func() {
		defer end()
		conn, err := f.SyscallConn()
		// Answering "not yet" parks in the poller with the lock held.
		for err == nil && errors.Is(conn.Write(func(uintptr) bool { end(); return false }), os.ErrDeadlineExceeded) {
			err = f.SetWriteDeadline(time.Time{})
		}
	}()
	<-ended
}

// Discard closes f and throws its queued output away. Writers get so long to
// leave. A copy of the descriptor puts off the kernel's last close, which would
// wait for whatever they have queued meanwhile.
func Discard(f *os.File, patience time.Duration) error {
	spare := -1
	_ = Control(f, func(fd int) (err error) {
		if spare, err = duplicate(fd); err != nil {
			_, _ = f.SetWriteDeadline(time.Now()), Flush(fd, unix.TCOFLUSH)
		}
		return err
	})
	if spare < 0 {
		return f.Close()
	}
	defer func() { _ = unix.Close(spare) }()

	closed := make(chan struct{})
	go func() {
		_ = f.Close() // not the last close, which is the one that can fail
		close(closed)
	}()
	writersGone := closed
	if blocking, _ := IsBlocking(spare); blocking && Probe(spare) == nil {
		// Linux then ends a Write that the flush wakes, instead of letting it go on.
		_ = unix.SetNonblock(spare, true)
		defer func() { _ = unix.SetNonblock(spare, false) }()
		writersGone = nil // os may not wait for such a Write
	}
	_ = Flush(spare, unix.TCOFLUSH)
	select {
	case <-writersGone:
	case <-time.After(patience):
	}
	return Flush(spare, unix.TCOFLUSH)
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

// IsBlocking reports whether fd lacks O_NONBLOCK.
func IsBlocking(fd int) (bool, error) {
	flags, err := unix.FcntlInt(uintptr(fd), unix.F_GETFL, 0)
	return flags&unix.O_NONBLOCK == 0, err
}
