//go:build unix

package termios

import (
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

// GetModem returns the lines that are asserted. A terminal without modem lines,
// such as a pty, gives [errors.ErrUnsupported]; only FreeBSD's ptys pretend to
// have them.
func GetModem[D Descriptor](d D) (ModemLines, error) {
	return query(handleOf(d), "get modem lines", func(fd int) (ModemLines, error) {
		lines, err := tty.Modem(fd)
		return ModemLines(lines) & (DTR | RTS | CTS | DSR | DCD | RI), err
	})
}

// SetModem asserts or drops DTR, RTS or both in one step; the other lines stay
// as they are. A terminal without modem lines gives [errors.ErrUnsupported].
func SetModem[D Descriptor](d D, lines ModemLines, on bool) error {
	return handleOf(d).do("set modem lines", func(fd int) error {
		if others := lines &^ (DTR | RTS); others != 0 {
			return cause.Invalidf("cannot set %v: only DTR and RTS are outputs", others)
		}
		return tty.SetModem(fd, int(lines), on)
	})
}
