//go:build unix

package termios

import (
	"cmp"
	"context"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/serial"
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
// tcdrain in C. As in C, it also returns nil if a hangup or a [Flush] empties the queue.
//
// If flow control can stop the line, use [DrainContext] instead. Drain can wait
// forever on such a line, and meanwhile it holds a thread and delays the file's Close.
func Drain[D Descriptor](d D) error {
	return request(handleOf(d), "tcdrain", tty.Drain)
}

// DrainContext waits until everything written to the terminal has been sent, as
// [Drain] does, but it can be cancelled. If ctx is done first, it returns an error
// that matches ctx.Err(). It also fails if the file is closed or the device is
// unplugged. It never discards data, and holds no thread while the queue is stalled.
//
// Some drivers cannot tell when their chip is empty, among them Linux's for the CH340
// and PL2303. There the last bytes may still be going out, although on Linux the wait
// includes an estimate for them. To be sure, wait for the device's answer, or also
// sleep for the time that the message needs on the line.
func DrainContext[D Descriptor](ctx context.Context, d D) error {
	h := handleOf(d)
	if ctx == nil {
		return pathError(h, "tcdrain", errNilContext())
	}
	return wrapError(h, "tcdrain", serial.Drain(ctx, h))
}

// Flush discards the data in a queue. It is tcflush in C.
//
// Linux's drivers for USB adapters and gadgets accept TCOFLUSH but discard nothing. To
// drop their output, call [Close] with a context that is done, and open the port again.
func Flush[D Descriptor](d D, queue Queue) error {
	return requestWithArg(handleOf(d), "tcflush", queue, flush)
}

func flush(fd int, queue Queue) error {
	if queue < TCIFLUSH || queue > TCIOFLUSH {
		return cause.Invalidf("unknown queue %d: want TCIFLUSH, TCOFLUSH or TCIOFLUSH", int(queue))
	}
	return tty.Flush(fd, int(queue))
}

// Flow pauses or resumes output, or asks the peer to do so. It is tcflow in C.
func Flow[D Descriptor](d D, action FlowAction) error {
	return requestWithArg(handleOf(d), "tcflow", action, flow)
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
func OutputQueued[D Descriptor](d D) (int, error) {
	return query(handleOf(d), "count output", tty.OutputQueued)
}

const defaultBreak = 250 * time.Millisecond

// SendBreak holds the line in the break state for at least the given duration, or
// for 250 ms if that is 0. Give a unit: a bare 300 means 300 nanoseconds. SendBreak
// is tcsendbreak in C. It always ends the break, even if the file is closed meanwhile.
//
// Bytes that are written during a break are lost, so pass the file that the program
// writes to. SendBreak then waits for a Write in progress, and later Writes wait
// for the break. Outside Linux, call [Drain] first to send what is already queued.
func SendBreak[D Descriptor](d D, duration time.Duration) error {
	h := handleOf(d)
	if duration < 0 {
		return pathError(h, "tcsendbreak", cause.Invalidf("negative duration %v", duration))
	}
	return wrapError(h, "tcsendbreak", serial.SendBreak(h, cmp.Or(duration, defaultBreak)))
}

// SetBreak starts or ends a break, for callers that time the break themselves.
// Unlike [SendBreak], it does not make Writes wait. Outside Linux, call [Drain] first.
func SetBreak[D Descriptor](d D, on bool) error {
	return request(handleOf(d), "set break", func(fd int) error { return tty.SetBreak(fd, on) })
}
