//go:build unix && !aix

package tty

import (
	"runtime"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

// TryLock takes an exclusive flock. It does not wait for another user of the device.
func TryLock(fd int) error {
	if runtime.GOOS == "solaris" { // only illumos's C library is known to have it
		return lacking(fd, "flock")
	}
	if err := Probe(fd); err != nil {
		return err
	}
	err := awaitRelease(deviceNumber(fd), unix.EWOULDBLOCK, func() error {
		return Retry(func() error { return unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB) })
	})
	switch err {
	case nil:
		Claim(fd)
	case unix.EWOULDBLOCK:
		return cause.New("locked by another user of the device", unix.EBUSY)
	}
	return optional(fd, "flock", err)
}
