//go:build linux || solaris || aix

package tty

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// These numbers differ from those of the BSDs.
const (
	GetTermios = unix.TCGETS
	TCOOFF     = unix.TCOOFF
	TCOON      = unix.TCOON
	tiocgsid   = unix.TIOCGSID
)

// Drain is tcdrain. TCSBRK sends a break only if its argument is 0.
func Drain(fd int) error { return Optional(fd, "draining", IoctlValue(fd, unix.TCSBRK, 1)) }

// DrainOnce is [Drain] that fails with EINTR at a signal. On Solaris and illumos it
// does so after a second too, because I_STR can send the request with a timeout.
func DrainOnce(fd int) error {
	if !OnSolaris {
		return unix.IoctlSetInt(fd, unix.TCSBRK, 1)
	}
	const iStr = 0x5308 // x/sys has it only on Solaris, and this compiles elsewhere too
	noBreak := int32(1)
	request := struct { // struct strioctl
		command, seconds, size int32
		argument               *int32
	}{unix.TCSBRK, 1, 4, &noBreak}
	if err := unix.IoctlSetWinsize(fd, iStr, (*unix.Winsize)(unsafe.Pointer(&request))); err != unix.ETIME {
		return err
	}
	return unix.EINTR
}

// Flush is tcflush.
func Flush(fd, queue int) error { return Optional(fd, "flushing", IoctlValue(fd, unix.TCFLSH, queue)) }

// Flow is tcflow.
func Flow(fd, action int) error {
	return Optional(fd, "pausing and resuming", IoctlValue(fd, unix.TCXONC, action))
}

// CheckJob changes nothing, but passes the kernel's check on background jobs.
// That comes before the one on the argument.
func CheckJob(fd int) error {
	if err := IoctlValue(fd, unix.TCFLSH, -1); err != unix.EINVAL {
		return err
	}
	return nil
}
