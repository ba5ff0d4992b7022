//go:build unix

package termios

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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
	lingering, cancel := linger(ctx)
	defer cancel()
	// In the background, because any request can wait behind a drain on macOS.
	err := within(lingering, func() error { return sendAll(lingering, h) })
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
	briefly, cancel := context.WithTimeout(context.Background(), 2*closeGrace)
	defer cancel()
	_ = within(briefly, func() error { return tty.Discard(f, closeGrace) })
	return err
}

const closeGrace = 150 * time.Millisecond

// linger returns a context that is cancelled a little after ctx is done. Even
// finding out that nothing is queued takes a moment.
func linger(ctx context.Context) (context.Context, context.CancelFunc) {
	lingering, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(closeGrace, cancel) })
	return lingering, func() { stop(); cancel() }
}

// within waits for call until ctx is done, and then leaves it running.
func within(ctx context.Context, call func() error) error {
	done := make(chan error, 1)
	go func() { done <- call() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func sendAll(ctx context.Context, h handle) error {
	if err := h.use(tty.Probe); err != nil {
		return err
	}
	tty.EndWrites(h.file)
	// Counting holds no thread, but misses what is in a chip or a macOS driver,
	// and illumos cannot count at all. Discarding ends the kernel's wait.
	if err := drainContext(ctx, h); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return h.use(func(fd int) error { return cmp.Or(tty.Drain(fd), tty.Connected(fd)) })
}

// closeDrained lets the driver take its time, as some do for their chip, but
// does not wait for a Read that nothing wakes.
func closeDrained(ctx context.Context, h handle) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if blocking, _ := query(h, "close", tty.IsBlocking); blocking {
		cancel()
	}
	lingering, stop := linger(ctx)
	defer stop()
	if err := within(lingering, h.file.Close); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}
