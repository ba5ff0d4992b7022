//go:build unix

package tty

import (
	"cmp"
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

// SetBreak starts or ends a break.
func SetBreak(fd int, on bool) error { return optional(fd, "break", setBreak(fd, on)) }

func setBreak(fd int, on bool) error {
	return IoctlValue(fd, pick(on, unix.TIOCSBRK, unix.TIOCCBRK), 0)
}

// breaks holds a channel for each device in mid-break, which is closed at the end.
var breaks sync.Map

// takeTurn waits for the process's other breaks on the device.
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

// SendBreak does the timing itself where it can: the kernel ends a break of its
// own at any signal, and the Go runtime sends signals all the time.
func SendBreak(fd int, duration time.Duration) error {
	device, err := DeviceOf(fd)
	if err != nil {
		return err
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
