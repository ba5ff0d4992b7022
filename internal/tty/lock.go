//go:build linux || darwin || freebsd || netbsd || openbsd || illumos

package tty

import (
	"os"
	"sync"
	"weak"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

// lockedHere maps a file descriptor to the file through which TryLock locked it. A lock
// that a file merely shares, as an inherited one does, is not that file's to end.
var lockedHere sync.Map

// TryLock takes an exclusive flock without waiting. f is the file of fd, or nil.
func TryLock(fd int, f *os.File) error {
	if err := Probe(fd); err != nil {
		return err
	}
	err := Retry(func() error { return unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB) })
	if err == unix.EWOULDBLOCK {
		return cause.New("locked by another user of the device", unix.EBUSY)
	}
	if err == nil {
		lockedHere.Store(fd, weak.Make(f))
	}
	return optional(fd, "flock", err)
}

// mustUnlock reports whether f, which is about to be closed, has a lock to end. The
// close alone is not enough, because a child process that is being started holds a
// copy until its exec. A file in blocking mode keeps its lock, since it may have been
// given to a child on purpose.
func mustUnlock(fd int, f *os.File) bool {
	if !lockedHere.CompareAndDelete(fd, weak.Make(f)) {
		return false
	}
	blocking, err := IsBlocking(fd)
	return err == nil && !blocking
}

func unlock(fd int) { _ = unix.Flock(fd, unix.LOCK_UN) } // if this fails, the last close ends the lock
