//go:build unix

package termios

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"time"

	"github.com/termios/termios/internal/tty"
)

// Close sends what has been written to a port, and then closes it. A Write in
// progress may finish; later ones fail with [os.ErrClosed]. A plain
// [os.File.Close] discards queued output on most systems, and on Linux waits up
// to 30 seconds for a stalled line.
//
// If ctx is done first, Close discards the rest and says so, with an error that
// matches ctx.Err(). After an unplug the error matches the errno. The file is
// closed either way, within about half a second of ctx's end.
//
// The device itself can stay open for longer. In blocking mode nothing ends a
// Read, nor a Write outside Linux; and flow control can hold bytes that cannot be
// discarded, in a chip or in a macOS driver. For a pty's master, use a plain Close.
func Close(ctx context.Context, f *os.File) error {
	h := handleOf(f)
	if ctx == nil {
		return h.fail("close", errNilContext())
	}
	// Finding out that nothing is queued takes a moment, even if ctx is done.
	lingering, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(closeGrace, cancel) })()

	err := h.use(tty.Probe)
	if err == nil {
		err = sendAll(lingering, h)
	}
	switch {
	case err == nil:
		return closeDrained(lingering, h)
	case err == os.ErrClosed || h.isNil():
		return h.fail("close", err)
	case errors.Is(err, context.Canceled):
		err = fmt.Errorf("unsent output was discarded: %w", ctx.Err())
	case !tty.MeansNoTerminal(err):
		err = fmt.Errorf("any unsent output is lost: %w", err)
	}
	err = h.fail("close", err)
	_ = within(context.Background(), 2*closeGrace, func() error { return tty.Discard(f, closeGrace) })
	return err
}

const closeGrace = 150 * time.Millisecond

func sendAll(ctx context.Context, h handle) error {
	select {
	case <-tty.EndWrites(h.file):
	case <-ctx.Done():
		return ctx.Err()
	}
	// Counting holds no thread, but misses what is in a chip or a macOS driver,
	// and illumos cannot count at all. Discarding ends the kernel's wait.
	if err := drainContext(ctx, h); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return within(ctx, math.MaxInt64, func() error {
		return h.use(func(fd int) error { return cmp.Or(tty.Drain(fd), tty.Connected(fd)) })
	})
}

// closeDrained lets the driver take its time, as some do for their chip, but
// does not wait for a Read that nothing wakes.
func closeDrained(ctx context.Context, h handle) error {
	limit := time.Duration(math.MaxInt64)
	if blocking, _ := query(h, "close", tty.IsBlocking); blocking {
		limit = 2 * closeGrace
	}
	err := within(ctx, limit, h.file.Close)
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return nil
	}
	return err
}

// within waits for call until ctx is done or the time is up, and then leaves it
// running.
func within(ctx context.Context, limit time.Duration, call func() error) error {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	done := make(chan error, 1)
	go func() { done <- call() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}
