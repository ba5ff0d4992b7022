//go:build linux || darwin || freebsd || netbsd || openbsd || illumos

package tty

import (
	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

// TryLock takes an exclusive flock without waiting.
func TryLock(fd int) error {
	if err := Probe(fd); err != nil {
		return err
	}
	err := Retry(func() error { return unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB) })
	if err == unix.EWOULDBLOCK {
		return cause.New("locked by another user of the device", unix.EBUSY)
	}
	return optional(fd, "flock", err)
}
