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
// If flow control can stop the line, use [DrainContext] instead. Drain can wait
// forever on such a line, and meanwhile it holds a thread and delays the file's
// Close. Only FreeBSD gives up, with EWOULDBLOCK, by default after 300 seconds.
//
// As in C, Drain also returns nil if a hangup or a [Flush] empties the queue while
// it waits. [Close] reports a hangup as an error.
func Drain[D Descriptor](d D) error {
	return handleOf(d).do("tcdrain", tty.Drain)
}

// Flush discards the data in a queue. It is tcflush in C.
//
// Linux's USB drivers accept TCOFLUSH but discard nothing. To drop the output of a
// USB port, call [Close] with a context that is done, and open the port again. The
// port goes on sending for about 0.2 s before Close drops the rest.
func Flush[D Descriptor](d D, queue Queue) error {
	return doWith(handleOf(d), "tcflush", queue, flush)
}

func flush(fd int, queue Queue) error {
	if queue < TCIFLUSH || queue > TCIOFLUSH {
		return cause.Invalidf("unknown queue %d: want TCIFLUSH, TCOFLUSH or TCIOFLUSH", int(queue))
	}
	return tty.Flush(fd, int(queue))
}

// Flow pauses or resumes output, or asks the peer to do so. It is tcflow in C.
//
// On macOS and the BSDs, the STOP and START characters wait behind other output. If
// the output queue of a non-blocking file is full, sending them fails with EAGAIN.
func Flow[D Descriptor](d D, action FlowAction) error {
	return doWith(handleOf(d), "tcflow", action, flow)
}

func flow(fd int, action FlowAction) error {
	if action < TCOOFF || action > TCION {
		return cause.Invalidf("unknown action %d: want TCOOFF, TCOON, TCIOFF or TCION", int(action))
	}
	return tty.Flow(fd, int(action))
}

// InputQueued returns the number of bytes that have been received but not yet
// read. With ICANON it counts only finished lines, as a Read would get them.
func InputQueued[D Descriptor](d D) (int, error) {
	return query(handleOf(d), "count input", tty.InputQueued)
}

// OutputQueued returns the number of bytes that have been written but not yet
// handed to the driver or the chip. To wait for the output, use [DrainContext].
//
// A Linux pty has no output queue and reports 0. Linux's driver for USB boards
// (CDC-ACM) counts whole buffers, so any count other than 0 can be too high.
func OutputQueued[D Descriptor](d D) (int, error) {
	return query(handleOf(d), "count output", tty.OutputQueued)
}
