//go:build unix

package tty

import (
	"context"
	"time"
)

// These are the bounds on the pause between two looks at the output queue. The
// longest pause is also how late a wait may notice a Close or an unplug.
const (
	shortestPause = 500 * time.Microsecond
	longestPause  = 40 * time.Millisecond
)

// A Pace follows a port's output as it leaves, and chooses the pauses between
// looks. The zero value is ready for the first look.
type Pace struct {
	unsent        int
	pause, waited time.Duration
}

// Unsent is [OutputQueued] that counts a busy transmitter as one byte.
func (p *Pace) Unsent(ctx context.Context, fd int) (int, error) {
	n, err := OutputQueued(fd)
	if err != nil || n > 0 && p.waited > 0 {
		return n, err
	}
	return unsentAfter(ctx, fd, n)
}

// Next returns the pause for unsent bytes of so many bits each. That is the time
// that they need at the baud rate, or longer if the queue has not moved. But it
// is at most a quarter of the wait so far, because many USB devices ignore the
// baud rate and some drivers count too many bytes.
func (p *Pace) Next(unsent, bits int, baud uint32) time.Duration {
	pause := time.Duration(unsent) * time.Duration(bits) * time.Second / time.Duration(max(baud, 1))
	if unsent == p.unsent {
		pause = max(pause, p.pause*3/2)
	}
	p.unsent, p.pause = unsent, max(min(pause, p.waited/4, longestPause), shortestPause)
	p.waited += p.pause
	return p.pause
}
