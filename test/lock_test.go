//go:build unix

package termios_test

import (
	"errors"
	"os"
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func locksLikeFlock(t *testing.T, first, second *os.File) {
	t.Helper()
	if runtime.GOOS == "aix" || runtime.GOOS == "solaris" || runtime.GOOS == "dragonfly" {
		WantError(t, "TryLock", termios.TryLock(first), errors.ErrUnsupported)
		return
	}
	Check(t, errors.Join(termios.TryLock(first), termios.TryLock(first)))
	WantError(t, "a second file", termios.TryLock(second), unix.EBUSY)
	Check(t, first.Close())
	takeLock(t, second)
}

func TestTryLock(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	locksLikeFlock(t, open(t, slave.Name()), slave)
}

// A child that is being started holds a copy of the file, and so its lock, until exec.
func TestTryLockAfterCloseBesideStartingChildren(t *testing.T) {
	_, slave := OpenPTY(t)
	needLocks(t, slave.Name())
	starting := Start(func() (err error) {
		for i := 0; i < 10 && err == nil; i++ {
			err = child("exit").Run()
		}
		return err
	})
	for plain := false; len(starting) == 0; plain = !plain {
		f := Must(termios.Open(slave.Name()))
		began := time.Now()
		// On a starved machine, a child can hold the lock for longer than TryLock tries.
		if err := termios.TryLock(f); !errors.Is(err, unix.EBUSY) || time.Since(began) < lockPatience {
			Check(t, err)
		}
		if plain {
			Check(t, f.Close())
		} else {
			Check(t, termios.Close(t.Context(), f))
		}
	}
	Check(t, Await(t, starting))
}

const lockPatience = 100 * time.Millisecond

func TestTryLockTriesAgain(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	needLocks(t, slave.Name())
	Mostly(t, "TryLock gets a lock that ends while it tries", func() bool {
		holder, next := open(t, slave.Name()), open(t, slave.Name())
		defer func() { Check(t, next.Close()) }()
		takeLock(t, holder)
		lastsAtLeast(t, lockPatience, func() error {
			WantError(t, "TryLock", termios.TryLock(next), unix.EBUSY)
			return nil
		})
		time.AfterFunc(lockPatience/4, func() { _ = holder.Close() })
		return termios.TryLock(next) == nil
	})
}

// takeLock outwaits any child of another test that holds an earlier lock. One success is
// proof that the lock has ended, because nothing takes it again.
func takeLock(t *testing.T, f *os.File) {
	t.Helper()
	Eventually(t, "the lock is free", func() bool { return termios.TryLock(f) == nil })
}

// A copy of the descriptor stands for a child process, or for a worker's parent.
// This test is not parallel, because other tests' children would inherit the copy.
func TestLockLastsUntilTheLastCopyIsClosed(t *testing.T) {
	for _, stalled := range []bool{false, true} {
		master, slave := RawPTY(t)
		needLocks(t, slave.Name())
		f := open(t, slave.Name())
		takeLock(t, f)
		shared := Must(unix.Dup(Number(t, f)))
		if stalled {
			writing := writeNonstop(f, new(atomic.Int64))
			WaitReadable(t, master)
			StillWaiting(t, writing)
		}
		Equal(t, "Close has failed", termios.Close(timeout(t, 4*Moment), f) != nil, stalled)
		WantError(t, "TryLock beside the copy", termios.TryLock(slave), unix.EBUSY)
		Check(t, unix.Close(shared))
		takeLock(t, slave)
	}
}

func needLocks(t *testing.T, path string) {
	t.Helper()
	f := open(t, path)
	if err := termios.TryLock(f); errors.Is(err, errors.ErrUnsupported) {
		t.Skip(err)
	}
	Check(t, termios.Close(t.Context(), f))
}

func TestWireTryLock(t *testing.T) {
	a := port(t, "UART_A")
	locksLikeFlock(t, openAgain(t, a), a)
}

func init() {
	roles["exit"] = func([]string) {}
}
