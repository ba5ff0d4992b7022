//go:build unix

package termios

import (
	"context"
	"math"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/serial"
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
// lines, such as a pty, it returns [errors.ErrUnsupported].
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
	return request(handleOf(d), "set modem lines", func(fd int) error {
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
	return request(handleOf(d), "set modem lines", func(fd int) error {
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
// WaitModem polls every 10 ms, so it is too coarse for timestamps, and it misses any
// pulse between two calls. It notices a shorter pulse only if the driver counts line
// changes. The pulse is over by then, so the line looks unchanged in the result.
func WaitModem[D Descriptor](ctx context.Context, d D, lines ModemLines) (ModemLines, error) {
	h := handleOf(d)
	const op = "wait for modem lines"
	if ctx == nil {
		return 0, pathError(h, op, errNilContext())
	}
	if lines == 0 || lines&^inputLines != 0 {
		return 0, pathError(h, op, cause.Invalidf("cannot wait for %v: the inputs are %v", lines, inputLines))
	}
	asserted, err := serial.WaitModem(ctx, h, int(lines))
	return ModemLines(asserted) & (outputLines | inputLines), wrapError(h, op, err)
}

// RS485 tells a driver how to switch a half-duplex transceiver with RTS.
type RS485 struct {
	Enabled      bool // the driver does the switching
	RTSOnSend    bool // RTS is asserted while sending
	RTSAfterSend bool // RTS is asserted while not sending
	RxDuringTx   bool // the receiver stays on while sending
	TerminateBus bool // the board's terminating resistor is switched in

	DelayBeforeSend time.Duration // from switching to the first bit, in whole milliseconds
	DelayAfterSend  time.Duration // from the last bit to switching back, in whole milliseconds
}

// GetRS485 returns a port's RS-485 settings. Outside Linux, and on a pty and most USB
// adapters, it returns [errors.ErrUnsupported]. A UART answers even if it has no
// RS-485 mode, so call [SetRS485] to find out whether it has one.
func GetRS485[D Descriptor](d D) (RS485, error) {
	settings, err := query(handleOf(d), "get RS-485", tty.GetRS485)
	return RS485(settings), err
}

// SetRS485 changes a port's RS-485 settings. If RTSOnSend equals RTSAfterSend, the
// driver chooses the polarity. Driver settings that [RS485] has no field for are kept.
//
// Outside Linux, and if the driver has no RS-485 mode, SetRS485 returns
// [errors.ErrUnsupported]. If the driver adds or drops an option or shortens a delay,
// SetRS485 undoes the change and returns that error too, with a text that shows what
// the driver would accept.
func SetRS485[D Descriptor](d D, settings RS485) error {
	return request(handleOf(d), "set RS-485", func(fd int) error {
		for _, delay := range [...]time.Duration{settings.DelayBeforeSend, settings.DelayAfterSend} {
			if delay < 0 || delay%time.Millisecond != 0 || delay.Milliseconds() > math.MaxUint32 {
				return cause.Invalidf("delay %v: want 0 or more whole milliseconds that fit in 32 bits", delay)
			}
		}
		return tty.SetRS485(fd, tty.RS485(settings))
	})
}

// Counters are a driver's running totals for a port. Subtract an earlier reading to
// use them, because they do not start at 0 when the port is opened, and they wrap around.
type Counters struct {
	Rx, Tx uint32 // bytes received and sent

	Frame         uint32 // bytes received without a proper stop bit
	Parity        uint32 // bytes received with the wrong parity
	Overrun       uint32 // times that the chip's buffer overflowed
	BufferOverrun uint32 // times that the kernel's buffer overflowed
	Break         uint32 // breaks received

	CTS, DSR, DCD, RI uint32 // changes of each input line
}

// GetCounters returns a port's counters. Outside Linux, and if the driver does not
// count, it returns [errors.ErrUnsupported].
func GetCounters[D Descriptor](d D) (Counters, error) {
	counters, err := query(handleOf(d), "get counters", tty.GetCounters)
	return Counters(counters), err
}

// SetLowLatency asks the driver to deliver received bytes without gathering them
// first. An FTDI adapter then waits 1 ms instead of 16 ms. Many other drivers accept
// the request and have nothing to change. The setting stays after the file is closed.
// Outside Linux, and on a pty, SetLowLatency returns [errors.ErrUnsupported].
func SetLowLatency[D Descriptor](d D, on bool) error {
	return request(handleOf(d), "set low latency", func(fd int) error { return tty.SetLowLatency(fd, on) })
}
