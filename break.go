//go:build unix

package termios

import (
	"cmp"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
)

const defaultBreak = 250 * time.Millisecond

// SendBreak holds the line in the break state for at least the given time; 0
// means 250 ms. It is tcsendbreak in C.
//
// The break is always ended: closing the file meanwhile waits for that. Linux
// sends queued output before the break; elsewhere, call [Drain] first. A Linux
// pty accepts a break and ignores it.
func SendBreak[D Descriptor](d D, duration time.Duration) error {
	return handleOf(d).change("tcsendbreak", func(fd int) error {
		if duration < 0 {
			return cause.Invalidf("negative duration %v", duration)
		}
		return tty.SendBreak(fd, cmp.Or(duration, defaultBreak))
	})
}

// SetBreak starts or ends a break, for callers that time it themselves.
// [SendBreak] says how it relates to queued output and to ptys.
func SetBreak[D Descriptor](d D, on bool) error {
	return handleOf(d).change("set break", func(fd int) error { return tty.SetBreak(fd, on) })
}
