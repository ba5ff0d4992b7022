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
// means 250 ms, and a bare 300 is 300 ns. It is tcsendbreak in C.
//
// Other breaks that the process sends on the device wait for it. If d is a file,
// so do Writes on that file, and the break waits for one in progress. Writes
// through a number or another file go out in mid-break and are lost, and so can
// one whose expired deadline is extended meanwhile.
//
// The break is always ended, even if the file is closed meanwhile. Linux sends
// queued output before it; elsewhere, call [Drain] first. On a Linux pty the call
// takes its time and has no other effect.
func SendBreak[D Descriptor](d D, duration time.Duration) error {
	h := handleOf(d)
	if duration < 0 {
		return h.fail("tcsendbreak", cause.Invalidf("negative duration %v", duration))
	}
	send := func(fd int) error { return tty.SendBreak(fd, cmp.Or(duration, defaultBreak)) }
	return h.do("tcsendbreak", func(fd int) error {
		if h.isFile {
			return tty.HoldWrites(h.file, send)
		}
		return send(fd)
	})
}

// SetBreak starts or ends a break, for callers that time it themselves. It holds
// no Write back. [SendBreak] says how it relates to queued output.
func SetBreak[D Descriptor](d D, on bool) error {
	return handleOf(d).do("set break", func(fd int) error { return tty.SetBreak(fd, on) })
}
