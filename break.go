//go:build unix

package termios

import (
	"cmp"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
)

const defaultBreak = 250 * time.Millisecond

// SendBreak holds the line in the break state for at least the given duration, or
// for 250 ms if that is 0. Give a unit: a bare 300 means 300 nanoseconds. SendBreak
// is tcsendbreak in C.
//
// Linux sends queued output before the break; on other systems, call [Drain] first.
// SendBreak always ends the break, even if the file is closed meanwhile.
//
// Bytes that are written during a break are lost, so pass the file that the program
// writes to. SendBreak then waits for a Write in progress, and later Writes wait
// for the break. A goroutine that writes without a pause keeps the break waiting.
// If the file's write deadline has passed, clear it first, or Writes will not wait.
// On a Linux pty, SendBreak only sleeps for the duration.
func SendBreak[D Descriptor](d D, duration time.Duration) error {
	h := handleOf(d)
	if duration < 0 {
		return h.fail("tcsendbreak", cause.Invalidf("negative duration %v", duration))
	}
	return h.do("tcsendbreak", func(fd int) error { return tty.SendBreak(fd, h.file, cmp.Or(duration, defaultBreak)) })
}

// SetBreak starts or ends a break, for callers that time the break themselves.
// Unlike [SendBreak], it does not make Writes wait. Linux sends queued output before
// it starts the break; on other systems, call [Drain] first.
func SetBreak[D Descriptor](d D, on bool) error {
	return handleOf(d).do("set break", func(fd int) error { return tty.SetBreak(fd, on) })
}
