//go:build unix

package termios

import (
	"math"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
)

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

// GetRS485 returns a port's RS-485 settings. Outside Linux, and on a pty or a USB
// adapter, it returns [errors.ErrUnsupported]. A UART answers even if it has no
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
	return handleOf(d).do("set RS-485", func(fd int) error {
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
//
// Outside Linux, and on a pty, SetLowLatency returns [errors.ErrUnsupported].
func SetLowLatency[D Descriptor](d D, on bool) error {
	return handleOf(d).do("set low latency", func(fd int) error { return tty.SetLowLatency(fd, on) })
}
