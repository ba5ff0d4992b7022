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

// The modem lines. DTR and RTS are outputs, the others inputs.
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

// GetModem returns the lines that are asserted. A terminal without modem lines,
// such as a pty, gives [errors.ErrUnsupported]; only FreeBSD's ptys pretend to
// have them.
func GetModem[D Descriptor](d D) (ModemLines, error) {
	return query(handleOf(d), "get modem lines", func(fd int) (ModemLines, error) {
		lines, err := tty.Modem(fd)
		return ModemLines(lines) & (outputLines | inputLines), err
	})
}

// SetModem asserts or drops DTR, RTS or both in one step; the other lines stay
// as they are. A terminal without modem lines gives [errors.ErrUnsupported].
func SetModem[D Descriptor](d D, lines ModemLines, on bool) error {
	return handleOf(d).do("set modem lines", func(fd int) error {
		if err := lines.checkOutputs(); err != nil {
			return err
		}
		return tty.SetModem(fd, int(lines), on)
	})
}

// SetModemLines asserts exactly these of DTR and RTS, and drops the other in the
// same request, with no state in between unless the driver makes one.
func SetModemLines[D Descriptor](d D, lines ModemLines) error {
	return handleOf(d).do("set modem lines", func(fd int) error {
		if err := lines.checkOutputs(); err != nil {
			return err
		}
		return tty.SetModemOutputs(fd, int(lines))
	})
}

// WaitModem waits until one of the given input lines changes, and returns all the
// lines that are then asserted. It ends early when ctx is done, with an error that
// matches ctx.Err(), when the file is closed, and when the device is unplugged.
//
// It looks every 10 ms and holds no thread in between, so it is late by as much,
// and is not for timestamps. On Linux the driver's counters also reveal a pulse
// between two looks; the result then shows the line as it was. Elsewhere such a
// pulse is missed, as one between two calls is everywhere.
func WaitModem[D Descriptor](ctx context.Context, d D, lines ModemLines) (ModemLines, error) {
	h := handleOf(d)
	now, err := waitModem(ctx, h, lines)
	return now, h.report("wait for modem lines", err)
}

func waitModem(ctx context.Context, h handle, lines ModemLines) (ModemLines, error) {
	switch {
	case ctx == nil:
		return 0, errNilContext()
	case lines == 0 || lines&^inputLines != 0:
		return 0, cause.Invalidf("cannot wait for %v: the inputs are %v", lines, inputLines)
	}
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
