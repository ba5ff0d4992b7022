//go:build linux || solaris || aix

package tty

import "golang.org/x/sys/unix"

// These numbers differ from those of the BSDs.
const (
	GetTermios = unix.TCGETS
	TCOOFF     = unix.TCOOFF
	tiocgsid   = unix.TIOCGSID
)

// Drain is tcdrain. TCSBRK sends a break only if its argument is 0.
func Drain(fd int) error { return optional(fd, "draining", IoctlValue(fd, unix.TCSBRK, 1)) }

// Flush is tcflush.
func Flush(fd, queue int) error { return optional(fd, "flushing", IoctlValue(fd, unix.TCFLSH, queue)) }

// Flow is tcflow.
func Flow(fd, action int) error {
	return optional(fd, "pausing and resuming", IoctlValue(fd, unix.TCXONC, action))
}

// CheckJob changes nothing, but passes the kernel's check on background jobs.
// That comes before the one on the argument.
func CheckJob(fd int) error {
	if err := IoctlValue(fd, unix.TCFLSH, -1); err != unix.EINVAL {
		return err
	}
	return nil
}
