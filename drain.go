//go:build unix

package termios

import (
	"cmp"
	"context"
	"time"
)

// The bounds on the pause between two looks at the queue. The longest is also
// how late DrainContext may notice a Close or an unplug.
const (
	shortestPause = 500 * time.Microsecond
	longestPause  = 40 * time.Millisecond
)

// DrainContext is [Drain] that can be given up. It ends early when ctx is done,
// with an error that matches ctx.Err(), when the file is closed, and when the
// device is unplugged. It never discards data and holds no thread while it waits.
//
// It waits until the output queue is empty and, if the driver can tell, until
// the last bit has left the transmitter. Linux's UART drivers and some USB ones,
// FTDI's among them, can tell. With other drivers, and on other systems, bytes
// may still be in the chip's own buffer; a Drain afterwards waits for just those.
func DrainContext[D Descriptor](ctx context.Context, d D) error {
	h := handleOf(d)
	return h.report("tcdrain", drainContext(ctx, h))
}

func drainContext(ctx context.Context, h handle) error {
	if ctx == nil {
		return invalidf("nil context")
	}
	var pace drainPace
	for ctx.Err() == nil {
		var t Termios
		var unsent int
		err := h.use(func(fd int) (err error) {
			if unsent, err = unsentBytes(fd); unsent > 0 {
				_ = getAttr(fd, &t) // without it the pauses are merely longer
			}
			return err
		})
		if err != nil || unsent == 0 {
			return err
		}
		select {
		case <-ctx.Done():
		case <-time.After(pace.next(unsent, &t)):
		}
	}
	return ctx.Err()
}

// unsentBytes counts a busy transmitter as one byte.
func unsentBytes(fd int) (int, error) {
	if n, err := outputQueued(fd); n > 0 || err != nil {
		return n, err
	}
	if busy, err := transmitterBusy(fd); !busy {
		return 0, err
	}
	return 1, nil
}

// A drainPace chooses how long to pause: as long as the queue needs at the
// line's speed, and ever longer while the queue stands still.
type drainPace struct {
	unsent int
	pause  time.Duration
}

func (p *drainPace) next(unsent int, t *Termios) time.Duration {
	frame := t.Frame()
	bits := 1 + frame.DataBits + frame.StopBits
	if frame.Parity != ParityNone {
		bits++
	}
	pause := time.Duration(unsent) * time.Duration(bits) * time.Second / time.Duration(cmp.Or(t.Ospeed, 1))
	if unsent == p.unsent {
		pause = max(pause, p.pause*3/2)
	}
	p.unsent, p.pause = unsent, min(max(pause, shortestPause), longestPause)
	return p.pause
}
