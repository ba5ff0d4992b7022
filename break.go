//go:build unix

package termios

import (
	"cmp"
	"syscall"
	"time"
)

const defaultBreak = 250 * time.Millisecond

// SendBreak holds the line in the break state for at least the given time; 0
// means 250 ms. It is tcsendbreak in C.
//
// The break is always ended: closing the file meanwhile waits for that. Linux
// sends queued output before the break; elsewhere, call [Drain] first. A Linux
// pty accepts a break and ignores it.
func SendBreak[D Descriptor](d D, duration time.Duration) error {
	return handleOf(d).do("tcsendbreak", func(fd int) error {
		if duration < 0 {
			return invalidf("negative duration %v", duration)
		}
		return optional(fd, "break", sendBreak(fd, cmp.Or(duration, defaultBreak)))
	})
}

// sendBreak does the timing itself where it can: the kernel ends a break of its
// own at any signal, and the Go runtime sends signals all the time.
func sendBreak(fd int, duration time.Duration) error {
	err := setBreak(fd, true)
	switch err {
	case nil:
		time.Sleep(duration)
	case syscall.ENOSYS:
		return kernelTimedBreak(fd, duration)
	}
	return cmp.Or(err, setBreak(fd, false))
}

// SetBreak starts or ends a break, for callers that time it themselves.
// [SendBreak] says how it relates to queued output and to ptys.
func SetBreak[D Descriptor](d D, on bool) error {
	return handleOf(d).do("set break", func(fd int) error {
		return optional(fd, "break", setBreak(fd, on))
	})
}
