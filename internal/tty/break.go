//go:build unix

package tty

import (
	"cmp"
	"os"
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

// SetBreak starts or ends a break.
func SetBreak(fd int, on bool) error { return optional(fd, "break", setBreak(fd, on)) }

func setBreak(fd int, on bool) error {
	return IoctlValue(fd, pick(on, unix.TIOCSBRK, unix.TIOCCBRK), 0)
}

// breaks maps each device in mid-break to a channel that is closed when the break ends.
var breaks sync.Map

// takeTurn waits until no other goroutine is sending a break on the device.
func takeTurn(device Device) (end func()) {
	mine := make(chan struct{})
	for {
		other, busy := breaks.LoadOrStore(device, mine)
		if !busy {
			return func() { breaks.Delete(device); close(mine) }
		}
		<-other.(chan struct{})
	}
}

// SendBreak sends a break on fd. If fd belongs to a file, which is otherwise nil,
// Writes on that file wait for the break, because the line would lose their
// bytes. A pty loses nothing, so there neither waits for the other.
func SendBreak(fd int, f *os.File, duration time.Duration) error {
	if f == nil || isPTY(fd) {
		return sendBreak(fd, duration)
	}
	return holdWrites(f, func(fd int) error { return sendBreak(fd, duration) })
}

// sendBreak times the break itself where it can. The kernel ends a break that it
// times at any signal, and the Go runtime sends signals all the time.
func sendBreak(fd int, duration time.Duration) error {
	device, err := DeviceOf(fd)
	if err != nil {
		return cmp.Or(Probe(fd), err) // Probe names an unplug, after which OpenBSD's fstat fails
	}
	defer takeTurn(device)()
	err = setBreak(fd, true)
	switch err {
	case nil:
		time.Sleep(duration)
	case unix.ENOSYS:
		return optional(fd, "break", kernelTimedBreak(fd, duration))
	}
	return optional(fd, "break", cmp.Or(err, setBreak(fd, false)))
}
