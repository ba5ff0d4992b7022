//go:build unix

package serial

import (
	"cmp"
	"errors"
	"sync"
	"time"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// SendBreak sends a break. If h is a file, Writes on it wait for the break, because the
// line would lose their bytes. A pty loses nothing, so there neither waits for the other.
func SendBreak(h tty.Handle, duration time.Duration) error {
	send := func(fd int) error { return sendBreak(fd, duration) }
	return h.Use(func(fd int) error {
		if !h.IsFile || tty.DriverOf(fd) == tty.PTY {
			return send(fd)
		}
		return holdWrites(h.File, send)
	})
}

// sendBreak times the break itself where it can. The kernel ends a break that it
// times at any signal, and the Go runtime sends signals all the time.
func sendBreak(fd int, duration time.Duration) error {
	device, err := tty.DeviceOf(fd)
	if err != nil {
		return cmp.Or(tty.Probe(fd), err) // Probe names an unplug, after which OpenBSD's fstat fails
	}
	defer takeTurn(device)()
	switch err = tty.SetBreak(fd, true); {
	case err == nil:
		time.Sleep(duration)
	case errors.Is(err, unix.ENOSYS):
		return tty.KernelTimedBreak(fd, duration)
	}
	return cmp.Or(err, tty.SetBreak(fd, false))
}

// breaks maps each device in mid-break to a channel that is closed when the break ends.
var breaks sync.Map

// takeTurn waits until no other goroutine is sending a break on the device.
func takeTurn(device tty.Device) (end func()) {
	mine := make(chan struct{})
	for {
		other, busy := breaks.LoadOrStore(device, mine)
		if !busy {
			return func() { breaks.Delete(device); close(mine) }
		}
		<-other.(chan struct{})
	}
}
