//go:build unix

package termios

import (
	"context"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// ModemLines is a set of a serial port's control lines.
type ModemLines uint32

// The modem lines. DTR and RTS are outputs, and the others are inputs.
const (
	DTR ModemLines = unix.TIOCM_DTR // data terminal ready
	RTS ModemLines = unix.TIOCM_RTS // request to send
	CTS ModemLines = unix.TIOCM_CTS // clear to send
	DSR ModemLines = unix.TIOCM_DSR // data set ready
	DCD ModemLines = unix.TIOCM_CD  // data carrier detect
	RI  ModemLines = unix.TIOCM_RI  // ring indicator
)

const outputLines, inputLines = DTR | RTS, CTS | DSR | DCD | RI

func (m ModemLines) checkOutputs() error {
	if others := m &^ outputLines; others != 0 {
		return cause.Invalidf("cannot set %v: only DTR and RTS are outputs", others)
	}
	return nil
}

// GetModem returns the modem lines that are asserted. On a terminal without modem
// lines, such as a pty, it returns [errors.ErrUnsupported]. FreeBSD's ptys are an
// exception: they pretend to have the lines.
func GetModem[D Descriptor](d D) (ModemLines, error) {
	return query(handleOf(d), "get modem lines", func(fd int) (ModemLines, error) {
		lines, err := tty.Modem(fd)
		return ModemLines(lines) & (outputLines | inputLines), err
	})
}

// SetModem asserts or drops DTR, RTS or both in one step, and leaves the other
// lines as they are. On a terminal without modem lines it returns
// [errors.ErrUnsupported].
func SetModem[D Descriptor](d D, lines ModemLines, on bool) error {
	return handleOf(d).do("set modem lines", func(fd int) error {
		if err := lines.checkOutputs(); err != nil {
			return err
		}
		return tty.SetModem(fd, int(lines), on)
	})
}

// SetModemLines sets both output lines in one request: it asserts those of DTR and
// RTS that are in lines, and drops the rest. The lines pass through no other state,
// unless the driver sets them one at a time.
//
// SetModemLines refuses input lines, so mask a result of [GetModem] with DTR|RTS
// before passing it back.
func SetModemLines[D Descriptor](d D, lines ModemLines) error {
	return handleOf(d).do("set modem lines", func(fd int) error {
		if err := lines.checkOutputs(); err != nil {
			return err
		}
		return tty.SetModemOutputs(fd, int(lines))
	})
}

// WaitModem waits until one of the given input lines changes, and returns all the
// lines that are then asserted. If ctx is done first, it returns an error that
// matches ctx.Err(). It also fails if the file is closed or the device is unplugged.
//
// WaitModem polls every 10 ms, so it is too coarse for timestamps. It holds no thread
// between polls. It can miss a shorter pulse, and it misses any pulse between two
// calls. On Linux it notices a short pulse if the driver counts line changes (see
// docs/serial.md). The pulse is over by then, so the line looks unchanged in the result.
func WaitModem[D Descriptor](ctx context.Context, d D, lines ModemLines) (ModemLines, error) {
	h := handleOf(d)
	var now ModemLines
	var err error
	switch {
	case ctx == nil:
		err = errNilContext()
	case lines == 0 || lines&^inputLines != 0:
		err = cause.Invalidf("cannot wait for %v: the inputs are %v", lines, inputLines)
	default:
		err = within(ctx, grace, func() (err error) { now, err = waitModem(ctx, h, lines); return err })
	}
	if err != nil {
		return 0, h.fail("wait for modem lines", err)
	}
	return now, nil
}

func waitModem(ctx context.Context, h handle, lines ModemLines) (ModemLines, error) {
	var first, now tty.ModemState
	err := h.use(func(fd int) (err error) { first, err = tty.WatchModem(fd); return err })
	looks := time.NewTicker(10 * time.Millisecond)
	defer looks.Stop()
	for err == nil {
		select {
		case <-ctx.Done():
			return 0, ctx.Err()
		case <-looks.C:
		}
		err = h.use(func(fd int) (err error) { now, err = first.Next(fd); return err })
		if err == nil && ModemLines(now.ChangedSince(first))&lines != 0 {
			return ModemLines(now.Lines) & (outputLines | inputLines), nil
		}
	}
	return 0, err
}
