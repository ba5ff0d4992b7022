//go:build linux || darwin || freebsd || netbsd || openbsd || illumos

package tty

import (
	"os"
	"sync"
	"weak"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

// lockedHere maps a file descriptor to the ownLock that TryLock took through it. A lock
// that a file merely shares, as an inherited one does, is not that file's to end.
var lockedHere sync.Map

type ownLock struct {
	file weak.Pointer[os.File]
	// blocking is the mode that this process chose. O_NONBLOCK alone cannot tell,
	// because a child that shares the file can change it.
	blocking bool
}

// TryLock takes an exclusive flock without waiting. f is the file of fd, or nil.
func TryLock(fd int, f *os.File) error {
	if err := Probe(fd); err != nil {
		return err
	}
	err := Retry(func() error { return unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB) })
	if err == unix.EWOULDBLOCK {
		return cause.New("locked by another user of the device", unix.EBUSY)
	}
	if err == nil && f != nil && !isInherited(fd) {
		noteLock(fd, weak.Make(f))
	}
	return optional(fd, "flock", err)
}

// isInherited reports whether fd lacks close-on-exec, which Go sets on all that it opens.
func isInherited(fd int) bool {
	flags, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0)
	return err == nil && flags&unix.FD_CLOEXEC == 0
}

func noteLock(fd int, file weak.Pointer[os.File]) {
	if lock, ok := lockedHere.Load(fd); !ok || lock.(ownLock).file != file {
		blocking, _ := IsBlocking(fd)
		lockedHere.Store(fd, ownLock{file, blocking})
	}
}

func noteBlocking(fd int, on bool) {
	if lock, ok := lockedHere.Load(fd); ok {
		lockedHere.CompareAndSwap(fd, lock, ownLock{lock.(ownLock).file, on})
	}
}

// mustUnlock reports whether f, which is about to be closed, has a lock to end. The
// close alone is not enough, because a child process that is being started holds a
// copy until its exec. A file in blocking mode keeps its lock, since it may have been
// given to a child on purpose.
func mustUnlock(fd int, f *os.File) bool {
	if !lockedHere.CompareAndDelete(fd, ownLock{file: weak.Make(f)}) {
		return false
	}
	blocking, err := IsBlocking(fd)
	return err == nil && !blocking
}

func unlock(fd int) { _ = unix.Flock(fd, unix.LOCK_UN) } // if this fails, the last close ends the lock
