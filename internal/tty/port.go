//go:build unix

package tty

import (
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// This file and port_linux.go have the requests that only a serial port answers.

// A Driver is a kind of driver that needs a treatment of its own.
type Driver int

// The drivers. Only Linux tells those for USB from the others.
const (
	OtherDriver Driver = iota
	PTY
	USBBoard   // CDC-ACM
	USBAdapter // ttyUSB: FTDI, CH340, CP210x, PL2303, cellular modems and the like
)

// A Line says what a port's speed and frame do.
type Line int

// The kinds of line. Only Linux tells them apart.
const (
	OtherLine Line = iota // also that of a port of unknown kind
	NoLine                // the port carries the same bytes at any speed and frame
	TTYSLine              // a ttyS port, whose chip may be a PC's 16550A
	FTDILine
	CH340Line
)

// RS485 converts to the public type of that name, which documents the fields.
type RS485 struct {
	Enabled, RTSOnSend, RTSAfterSend, RxDuringTx, TerminateBus bool
	DelayBeforeSend, DelayAfterSend                            time.Duration
}

// Counters converts to the public type of that name, which documents the fields.
type Counters struct {
	Rx, Tx, Frame, Parity, Overrun, BufferOverrun, Break, CTS, DSR, DCD, RI uint32
}

// SetBreak starts or ends a break.
func SetBreak(fd int, on bool) error {
	return Optional(fd, "break", IoctlValue(fd, pick(on, unix.TIOCSBRK, unix.TIOCCBRK), 0))
}

// Modem returns the TIOCM bits that are asserted.
func Modem(fd int) (int, error) {
	lines, err := IoctlInt(fd, unix.TIOCMGET, 0)
	return lines, Optional(fd, "modem lines", err)
}

// SetModem asserts or drops some TIOCM bits.
func SetModem(fd, lines int, on bool) error {
	_, err := IoctlInt(fd, pick(on, unix.TIOCMBIS, unix.TIOCMBIC), lines)
	return Optional(fd, "modem lines", err)
}

// SetModemOutputs sets DTR and RTS in one request. It keeps the other bits,
// because clearing OUT2 would switch off the interrupt of a PC's UART.
func SetModemOutputs(fd, lines int) error {
	now, err := Modem(fd)
	if err == nil {
		_, err = IoctlInt(fd, unix.TIOCMSET, now&^(unix.TIOCM_DTR|unix.TIOCM_RTS)|lines)
	}
	return Optional(fd, "modem lines", err)
}

// Outputs remembers the state of some modem lines. The zero value remembers none.
type Outputs struct{ mask, asserted int }

// RememberOutputs reads the lines in mask, if the terminal has modem lines.
func RememberOutputs(fd, mask int) Outputs {
	if runtime.GOOS == "openbsd" { // pledge allows all else that Apply does, but kills for this
		return Outputs{}
	}
	lines, err := Modem(fd)
	if err != nil {
		return Outputs{}
	}
	return Outputs{mask, lines & mask}
}

// Restore puts back those of the lines that have moved. It sets them in one request,
// because some boards reset if DTR and RTS differ for an instant.
func (o Outputs) Restore(fd int) error {
	if o.mask == 0 {
		return nil
	}
	now, err := Modem(fd)
	if err != nil || now&o.mask == o.asserted {
		return err
	}
	return SetModemOutputs(fd, now&(unix.TIOCM_DTR|unix.TIOCM_RTS)&^o.mask|o.asserted)
}
