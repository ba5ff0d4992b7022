//go:build linux || darwin || freebsd || netbsd || openbsd || illumos

package tty

import (
	"sync"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

// lockedHere maps each file descriptor that TryLock has locked to its Device. A
// lock that is merely shared with another process is not this process's to end.
var lockedHere sync.Map

// TryLock takes an exclusive flock without waiting.
func TryLock(fd int) error {
	if err := Probe(fd); err != nil {
		return err
	}
	err := Retry(func() error { return unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB) })
	if err == unix.EWOULDBLOCK {
		return cause.New("locked by another user of the device", unix.EBUSY)
	}
	if err == nil {
		device, _ := DeviceOf(fd) // mustUnlock meets the same failure
		lockedHere.Store(fd, device)
	}
	return optional(fd, "flock", err)
}

// mustUnlock reports whether fd, which is about to be closed, has a lock to end. The
// close alone is not enough, because a child process that is being started holds a
// copy until its exec. A file in blocking mode keeps its lock, since it may have been
// given to a child on purpose.
func mustUnlock(fd int) bool {
	locked, found := lockedHere.LoadAndDelete(fd)
	if !found {
		return false
	}
	device, _ := DeviceOf(fd)
	blocking, err := IsBlocking(fd)
	return locked == device && err == nil && !blocking
}

func unlock(fd int) { _ = unix.Flock(fd, unix.LOCK_UN) } // if this fails, the last close ends the lock
