//go:build unix

package tty

import (
	"syscall"

	"github.com/termios/termios/internal/cause"
)

// Retry repeats a system call for as long as a signal interrupts it.
func Retry(call func() error) error {
	for {
		if err := call(); err != syscall.EINTR {
			return err
		}
	}
}

// Optional interprets the result of a request that not every driver or sandbox has.
func Optional(fd int, feature string, err error) error {
	if isUnknownRequest(err) && Probe(fd) == nil {
		return cause.Unsupported(feature, err)
	}
	return err
}

// Lacking returns the result of a call that this OS does not have.
func Lacking(fd int, feature string) error {
	if err := Probe(fd); err != nil {
		return err
	}
	return cause.Unavailable(feature)
}

// isUnknownRequest reports whether err is one of the ways in which drivers turn
// down an ioctl that they do not know. Only a bare errno counts: the refusals of
// package cause match EINVAL too.
func isUnknownRequest(err error) bool {
	switch errno, _ := err.(syscall.Errno); errno {
	case syscall.ENOTTY, syscall.EINVAL, syscall.ENOSYS, syscall.EOPNOTSUPP:
		return true
	}
	return false
}

// MeansNoTerminal reports whether err is one of the errnos that sockets and
// other devices give in place of ENOTTY.
func MeansNoTerminal(err error) bool { return isUnknownRequest(err) || err == syscall.ENODEV }
