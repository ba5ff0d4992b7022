package termios_test

import (
	"errors"
	"strings"
	"syscall"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestTryLockMeetsFlock(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	other := open(t, slave.Name())
	Check(t, unix.Flock(Number(t, other), unix.LOCK_EX))
	WantError(t, "TryLock", termios.TryLock(slave), unix.EBUSY)
	Check(t, errors.Join(unix.Flock(Number(t, other), unix.LOCK_UN), termios.TryLock(slave)))
	WantError(t, "flock", unix.Flock(Number(t, other), unix.LOCK_SH|unix.LOCK_NB), unix.EWOULDBLOCK)
}

// lockIsHeld reports whether some open file of the terminal at path has the lock.
func lockIsHeld(t *testing.T, path string) bool {
	t.Helper()
	fd := Number(t, open(t, path))
	if err := unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB); err != nil {
		WantError(t, "flock", err, unix.EWOULDBLOCK)
		return true
	}
	Check(t, unix.Flock(fd, unix.LOCK_UN))
	return false
}

// A child that is being started holds ForkLock until its exec, which can be slow.
// This test is not parallel, because it keeps other tests from starting children.
func TestCloseGivesUpBesideASlowExec(t *testing.T) {
	master, slave := RawPTY(t)
	f := open(t, slave.Name())
	Check(t, termios.TryLock(f))
	writing := Start(func() error { return ErrorOf(f.WriteString(strings.Repeat("x", 1<<20))) })
	WaitReadable(t, master)
	StillWaiting(t, writing)

	syscall.ForkLock.Lock()
	defer syscall.ForkLock.Unlock()
	wantDiscarded(t, f)
	Equal(t, "the lock is held", lockIsHeld(t, slave.Name()), false)
}
