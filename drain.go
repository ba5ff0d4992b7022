//go:build unix

package termios

import (
	"context"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
)

// DrainContext waits until everything written to the terminal has been sent, as
// [Drain] does, but it can be cancelled. If ctx is done first, it returns an error
// that matches ctx.Err(). It also fails if the file is closed or the device is
// unplugged. It never discards data. It holds no thread while the output queue is
// stalled.
//
// On Linux, DrainContext also waits for the last bit to leave the chip, if the
// driver can tell. With other drivers and on other systems, a few bytes may still
// be in the chip or its driver; docs/serial.md has a table. On illumos, which
// cannot count its output, DrainContext returns [errors.ErrUnsupported].
func DrainContext[D Descriptor](ctx context.Context, d D) error {
	h := handleOf(d)
	if ctx == nil {
		return h.fail("tcdrain", errNilContext())
	}
	return h.report("tcdrain", within(ctx, grace, func() error { return drainContext(ctx, h) }))
}

func drainContext(ctx context.Context, h handle) error {
	var pace tty.Pace
	for ctx.Err() == nil {
		var t Termios
		var unsent int
		var noQueue bool
		err := h.use(func(fd int) (err error) {
			if noQueue = tty.HasNoQueue(fd); noQueue {
				return tty.Probe(fd)
			}
			if unsent, err = tty.OutputQueued(fd); unsent > 0 {
				pace.Overcounts = tty.Overcounts(fd)
				_ = getAttr(fd, &t) // without the settings, the pauses are merely longer
			}
			return err
		})
		if err != nil || noQueue {
			return err
		}
		if unsent == 0 {
			if busy, err := chipBusy(ctx, h); !busy {
				return err
			}
		}
		select {
		case <-ctx.Done():
		case <-time.After(pace.Next(max(unsent, 1), t.Frame().bits(), uint32(t.Ospeed))):
		}
	}
	return ctx.Err()
}

// chipBusy asks on another goroutine. If the file is closed while the question waits in
// the kernel, that goroutine is left to make the last close, which can take 30 seconds.
func chipBusy(ctx context.Context, h handle) (busy bool, err error) {
	answered := make(chan error, 1)
	go func() {
		closed := h.use(func(fd int) (err error) {
			busy, err = tty.ChipBusy(ctx, fd)
			answered <- err
			return nil
		})
		if closed != nil {
			answered <- closed
		}
	}()
	err = <-answered
	return busy, err
}

func errNilContext() error { return cause.Invalid("nil context") }
