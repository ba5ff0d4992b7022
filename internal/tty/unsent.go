//go:build unix

package tty

import (
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// Connected fails after a hangup, which has emptied the queue without sending it.
func Connected(fd int) error {
	if err := Probe(fd); err != nil || runtime.GOOS == "linux" {
		return err
	}
	// NetBSD and its kin go on answering requests.
	state := []unix.PollFd{{Fd: int32(fd), Events: unix.POLLHUP}}
	if _, err := unix.Poll(state, 0); err == nil && state[0].Revents&unix.POLLHUP != 0 {
		return unix.EIO
	}
	return nil
}

// The bounds on the pause between two looks at the queue. The longest is also
// how late a wait may notice a Close or an unplug.
const (
	shortestPause = 500 * time.Microsecond
	longestPause  = 40 * time.Millisecond
)

// shortestAnswer is the least time that a USB adapter gets to say "empty".
const shortestAnswer = 10 * time.Millisecond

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

// Unsent is OutputQueued that counts a busy transmitter as one byte.
func (p *Pace) Unsent(fd int) (int, error) {
	if n, err := OutputQueued(fd); n > 0 || err != nil {
		return n, err
	}
	if busy, err := transmitterBusy(fd, shortestAnswer+2*p.pause); !busy {
		return 0, err
	}
	return 1, nil
}
