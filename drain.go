//go:build unix

package termios

import (
	"context"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
)

// DrainContext is [Drain] that can be given up. It ends early when ctx is done,
// with an error that matches ctx.Err(), when the file is closed, and when the
// device is unplugged. It never discards data.
//
// It waits, holding no thread, until the output queue is empty. On Linux it then
// waits until the last bit has left the transmitter, if the driver can tell: the
// UART drivers can, and some USB ones, FTDI's and CP210x's among them. Asking a
// USB chip holds a thread for up to 90 ms at a time. With other drivers and on
// other systems, bytes may still be in a chip's or a driver's own buffer; a Drain
// afterwards waits for just those. illumos cannot count its output, and gives
// [errors.ErrUnsupported].
func DrainContext[D Descriptor](ctx context.Context, d D) error {
	h := handleOf(d)
	return h.report("tcdrain", drainContext(ctx, h))
}

func drainContext(ctx context.Context, h handle) error {
	if ctx == nil {
		return errNilContext()
	}
	var pace tty.Pace
	for ctx.Err() == nil {
		var t Termios
		var unsent int
		err := h.use(func(fd int) (err error) {
			if unsent, err = pace.Unsent(fd); unsent > 0 {
				_ = getAttr(fd, &t) // without it the pauses are merely longer
			}
			return err
		})
		if err != nil || unsent == 0 {
			return err
		}
		select {
		case <-ctx.Done():
		case <-time.After(pace.Next(unsent, t.Frame().bits(), uint32(t.Ospeed))):
		}
	}
	return ctx.Err()
}

func errNilContext() error { return cause.Invalid("nil context") }
