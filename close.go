//go:build unix

package termios

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"sync/atomic"
	"time"

	"github.com/termios/termios/internal/tty"
)

// Close waits until everything written to a port has been sent, and then closes
// the port. Use it instead of [os.File.Close], which discards queued output on
// most systems, and on Linux waits up to 30 seconds for a stalled line.
//
// If ctx is done first, Close discards the queued output and returns an error
// that matches ctx.Err(). The error's text says whether the output was discarded
// or may still be sent. If the device was unplugged, the error matches the errno.
// Either way the file is closed, and Close returns within about half a second of
// the end of ctx.
//
// Close lets a Write in progress finish, so a goroutine that writes without a
// pause keeps Close waiting until ctx is done. To stop such writers, call
// f.SetWriteDeadline(time.Now()) first. Every byte that a Write has reported as
// written is still sent.
//
// Close a pty's master with os.File.Close. docs/serial.md describes blocking
// mode, the cases in which output cannot be discarded, and the moment after a USB
// unplug in which lost output counts as sent.
func Close(ctx context.Context, f *os.File) error {
	h := handleOf(f)
	if ctx == nil {
		return h.fail("close", errNilContext())
	}
	// The sending outlasts ctx by the grace period, because even finding out that
	// nothing is queued takes a moment.
	sending, giveUp := context.WithCancel(context.Background())
	var writesEnded atomic.Bool
	err := within(ctx, grace, func() error { return sendAll(sending, h, &writesEnded) })
	writing := !writesEnded.Load()
	giveUp()
	switch {
	case err == nil:
		return closeDrained(ctx, h)
	case err == os.ErrClosed || h.isNil():
		return h.fail("close", err)
	case err == ctx.Err():
		return h.fail("close", fmt.Errorf("%s: %w", discard(f, writing), err))
	case tty.MeansNoTerminal(err) || errors.Is(err, errors.ErrUnsupported) || errors.Is(err, os.ErrPermission):
		err = h.fail("close", err)
		_ = closeDrained(doneContext(), h)
		return err
	}
	discard(f, writing)
	return h.fail("close", fmt.Errorf("any unsent output is lost: %w", err))
}

func sendAll(ctx context.Context, h handle, writesEnded *atomic.Bool) error {
	if err := h.use(tty.Probe); err != nil {
		return err
	}
	tty.EndWrites(ctx, h.file)
	writesEnded.Store(true)
	// Counting holds no thread, but it misses what a macOS driver holds, and
	// illumos cannot count at all. So a wait in the kernel follows.
	if err := drainContext(ctx, h); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	// A hangup ends that wait too, by emptying the queue without sending it.
	return h.use(func(fd int) error { return cmp.Or(tty.DrainUntil(ctx, fd), tty.Connected(fd)) })
}

// closeDrained closes a file that has nothing left to send. It waits until the end
// of ctx, because some drivers wait for their chip. In blocking mode it waits only
// briefly, because a Read that nothing wakes could hold the file.
func closeDrained(ctx context.Context, h handle) error {
	if blocking, _ := query(h, "close", tty.IsBlocking); blocking {
		ctx = doneContext()
	}
	if err := within(ctx, 2*grace, h.file.Close); err != ctx.Err() {
		return err
	}
	return nil
}

// discard closes f without sending its output, and says what became of that.
func discard(f *os.File, writing bool) tty.Fate {
	const limit = 3 * grace
	var fate tty.Fate
	deadline := time.Now().Add(limit)
	if within(doneContext(), limit, func() error { fate = tty.Discard(f, writing, grace, deadline); return nil }) != nil {
		return tty.MayBeSent
	}
	return fate
}

// grace is how long a call gets to finish once its context is done.
const grace = 150 * time.Millisecond

// within returns the result of call. If call still runs so long after ctx is done,
// within returns ctx.Err() and leaves it running. Any request can be held up in
// the kernel, by a device that does not answer or by another goroutine's drain.
func within(ctx context.Context, extra time.Duration, call func() error) error {
	if ctx.Done() == nil {
		return call()
	}
	result := make(chan error, 1)
	go func() { result <- call() }()
	select {
	case err := <-result:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-result:
		return err
	case <-time.After(extra):
		return ctx.Err()
	}
}

func doneContext() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}
