//go:build unix

package tty

import "time"

// These are the bounds on the pause between two looks at the output queue. The
// longest pause is also how late a wait may notice a Close or an unplug.
const (
	shortestPause = 500 * time.Microsecond
	longestPause  = 40 * time.Millisecond
)

// A Pace follows a port's output as it leaves, and chooses the pauses between
// looks. The zero value is ready for the first look.
type Pace struct {
	Overcounts    bool // the driver counts more bytes than the line has to send
	unsent        int
	pause, waited time.Duration
}

// Next returns the pause for unsent bytes of so many bits each. That is the time
// that they need at the baud rate, or longer if the queue has not moved. If the
// driver overcounts, it is at most a quarter of the wait so far.
func (p *Pace) Next(unsent, bits int, baud uint32) time.Duration {
	pause := time.Duration(unsent) * time.Duration(bits) * time.Second / time.Duration(max(baud, 1))
	if unsent == p.unsent {
		pause = max(pause, p.pause*3/2)
	}
	if p.Overcounts {
		pause = min(pause, p.waited/4)
	}
	p.unsent, p.pause = unsent, max(min(pause, longestPause), shortestPause)
	p.waited += p.pause
	return p.pause
}
