package termios_test

import (
	"errors"
	"os"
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

// inherit returns a copy of f such as a child process gets, which is not close-on-exec.
func inherit(t *testing.T, f *os.File) *os.File {
	t.Helper()
	inherited := os.NewFile(uintptr(Must(unix.Dup(Number(t, f)))), f.Name())
	t.Cleanup(func() { _ = inherited.Close() }) // the test may have closed it
	return inherited
}

// This test is not parallel, because other tests' children would inherit the copies.
func TestCloseOfASharedLock(t *testing.T) {
	type step = func(f, inherited *os.File) error
	lock := func(f, _ *os.File) error { return termios.TryLock(f) }
	lockNumber := func(f, _ *os.File) error { return termios.TryLock(Number(t, f)) }
	block := func(f, _ *os.File) error { return termios.SetBlocking(f, true) }
	unblock := func(f, _ *os.File) error { return termios.SetBlocking(f, false) }
	childUnblocks := func(_, inherited *os.File) error { return unix.SetNonblock(Number(t, inherited), true) }
	childLocks := func(_, inherited *os.File) error { return termios.TryLock(inherited) }
	childCloses := func(_, inherited *os.File) error { return termios.Close(t.Context(), inherited) }
	closes := func(f, _ *os.File) error { return termios.Close(t.Context(), f) }

	for name, c := range map[string]struct {
		steps []step
		held  bool
	}{
		"passed on to a child that makes it non-blocking": {[]step{lock, block, childUnblocks, closes}, true},
		"the same, but locked in blocking mode":           {[]step{block, lock, childUnblocks, closes}, true},
		"the same, and locked again":                      {[]step{lock, block, childUnblocks, lock, closes}, true},
		"locked again and closed by a child":              {[]step{lock, childLocks, childCloses}, true},
		"back from blocking mode":                         {[]step{lock, block, unblock, closes}, false},
		"locked again by its number":                      {[]step{lock, lockNumber, closes}, false},
	} {
		_, slave := OpenPTY(t)
		f := open(t, slave.Name())
		inherited := inherit(t, f)
		for _, step := range c.steps {
			Check(t, step(f, inherited))
		}
		Equal(t, name+": the lock is held", lockIsHeld(t, slave.Name()), c.held)
	}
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
