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

// unlock ends the lock of a file that is about to be closed. The close alone is not
// enough, because a child process that is being started holds a copy until its exec.
// A file in blocking mode keeps its lock: it may have been given to a child on purpose.
func unlock(fd int) {
	if blocking, err := IsBlocking(fd); err == nil && !blocking {
		_ = unix.Flock(fd, unix.LOCK_UN) // if this fails, the last close ends the lock
	}
}
