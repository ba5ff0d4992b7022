//go:build unix

package tty

import (
	"os"
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// Closing a port has two steps that differ by system, and are in the close_*.go
// files. DrainUntil waits in the kernel for output, in such a way that flushOutput
// can still empty the queue if the caller gives up.

// A Fate says what became of the output that a port had not sent.
type Fate string

// The fates.
const (
	Discarded      Fate = "unsent output was discarded"
	DiscardedQueue Fate = "unsent output was discarded, except what the device already holds"
	DiscardedRest  Fate = "unsent output was discarded, but some may have been sent just before"
	MayBeSent      Fate = "unsent output may still be sent"
)

// Discard closes the terminal f and throws its queued output away. It waits for at
// most patience until other goroutines' calls on f have returned. If the kernel holds it
// up beyond the deadline, it starts no last flush, which could hit a later user's output.
func Discard(f *os.File, writing bool, patience time.Duration, deadline time.Time) Fate {
	// A copy of the descriptor puts off the kernel's last close, which would wait
	// for whatever a writer queues on its way out.
	spare := -1
	_ = Control(f, func(fd int) (err error) {
		if spare, err = duplicate(fd); err != nil {
			_, _ = f.SetWriteDeadline(time.Now()), flushOutput(fd)
		}
		return err
	})
	closed := make(chan struct{})
	go func() {
		_ = f.Close() // only the last close can fail
		close(closed)
	}()
	if spare < 0 {
		<-closed
		return MayBeSent
	}

	_ = flushOutput(spare) // first, because any other request can wait behind a drain
	blocking, _ := IsBlocking(spare)
	if blocking {
		// Linux then ends a Write that the flush wakes, instead of letting it go on.
		_, _ = unix.SetNonblock(spare, true), flushOutput(spare)
		time.Sleep(patience / 2) // os may not wait for such a Write
		wakeWriter(spare)
		time.Sleep(patience / 2)
		_ = unix.SetNonblock(spare, false)
	} else {
		select {
		case <-closed:
		case <-time.After(patience):
		}
	}
	flushed := time.Now().Before(deadline) && flushOutput(spare) == nil
	writeGoesOn := blocking && writing && runtime.GOOS != "linux" && runtime.GOOS != "android"
	return closeDiscarding(spare, flushed && !writeGoesOn)
}

// IsBlocking reports whether fd lacks O_NONBLOCK.
func IsBlocking(fd int) (bool, error) {
	flags, err := unix.FcntlInt(uintptr(fd), unix.F_GETFL, 0)
	return flags&unix.O_NONBLOCK == 0, err
}
