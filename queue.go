//go:build unix

package termios

import (
	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// A Queue selects the data that [Flush] discards.
type Queue int

// The queues.
const (
	TCIFLUSH  Queue = unix.TCIFLUSH  // received but not yet read
	TCOFLUSH  Queue = unix.TCOFLUSH  // written but not yet sent
	TCIOFLUSH Queue = unix.TCIOFLUSH // both
)

// A FlowAction tells [Flow] which direction to pause or resume.
type FlowAction int

// The flow actions.
const (
	TCOOFF FlowAction = tty.TCOOFF + iota // pause output
	TCOON                                 // resume output
	TCIOFF                                // send STOP, which asks the peer to pause
	TCION                                 // send START, which asks the peer to resume
)

// Drain waits until everything written to the terminal has been sent. It is
// tcdrain in C.
//
// On a line that flow control has stopped it can wait for ever, holding a
// thread and delaying the file's Close; [DrainContext] can be cancelled. FreeBSD
// gives up with EWOULDBLOCK, by default after 300 seconds.
//
// As in C, it also returns nil when a hangup or a [Flush] empties the queue while
// it waits. [Close] reports a hangup.
func Drain[D Descriptor](d D) error {
	return handleOf(d).do("tcdrain", tty.Drain)
}

// Flush discards the data in a queue. It is tcflush in C.
func Flush[D Descriptor](d D, queue Queue) error {
	return handleOf(d).do("tcflush", func(fd int) error {
		if queue < TCIFLUSH || queue > TCIOFLUSH {
			return cause.Invalidf("unknown queue %d: want TCIFLUSH, TCOFLUSH or TCIOFLUSH", int(queue))
		}
		return tty.Flush(fd, int(queue))
	})
}

// Flow pauses or resumes output, or asks the peer to. It is tcflow in C.
//
// On macOS and the BSDs, STOP and START queue up behind other output, and give
// EAGAIN if the file is non-blocking and the queue is full.
func Flow[D Descriptor](d D, action FlowAction) error {
	return handleOf(d).do("tcflow", func(fd int) error {
		if action < TCOOFF || action > TCION {
			return cause.Invalidf("unknown action %d: want TCOOFF, TCOON, TCIOFF or TCION", int(action))
		}
		return tty.Flow(fd, int(action))
	})
}

// InputQueued returns the number of bytes received but not yet read. With
// ICANON, only finished lines count.
func InputQueued[D Descriptor](d D) (int, error) {
	return query(handleOf(d), "count input", tty.InputQueued)
}

// OutputQueued returns the number of bytes written but not yet handed to the
// driver or the chip. A Linux pty has no such queue and reports 0.
func OutputQueued[D Descriptor](d D) (int, error) {
	return query(handleOf(d), "count output", tty.OutputQueued)
}
