//go:build unix

package tty

import "time"

// Unsent is OutputQueued that counts a busy transmitter as one byte.
func Unsent(fd int) (int, error) {
	if n, err := OutputQueued(fd); n > 0 || err != nil {
		return n, err
	}
	if busy, err := transmitterBusy(fd); !busy {
		return 0, err
	}
	return 1, nil
}

// The bounds on the pause between two looks at the queue. The longest is also
// how late a wait may notice a Close or an unplug.
const (
	shortestPause = 500 * time.Microsecond
	longestPause  = 40 * time.Millisecond
)

// A Pace chooses how long to pause: as long as the queue needs at the line's
// speed, and ever longer while the queue stands still.
type Pace struct {
	unsent int
	pause  time.Duration
}

// Next returns the pause for unsent bytes of so many bits each.
func (p *Pace) Next(unsent, bits int, speed uint32) time.Duration {
	pause := time.Duration(unsent) * time.Duration(bits) * time.Second / time.Duration(max(speed, 1))
	if unsent == p.unsent {
		pause = max(pause, p.pause*3/2)
	}
	p.unsent, p.pause = unsent, min(max(pause, shortestPause), longestPause)
	return p.pause
}
