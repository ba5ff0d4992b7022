package termios_test

import (
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// inStorm runs call on a thread that gets the runtime's preemption signal
// thousands of times a second.
func inStorm(call func() error) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var over atomic.Bool
	thread := unix.Gettid()
	storm := Start(func() error {
		for !over.Load() {
			if err := unix.Tgkill(unix.Getpid(), thread, unix.SIGURG); err != nil {
				return err
			}
			_ = unix.Nanosleep(&unix.Timespec{Nsec: 100_000}, nil)
		}
		return nil
	})
	err := call()
	over.Store(true)
	if stormErr := <-storm; stormErr != nil {
		return stormErr
	}
	return err
}

func TestDrainInABusyProgram(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	Check(t, inStorm(func() (err error) {
		for end := time.Now().Add(2 * Moment); err == nil && time.Now().Before(end); {
			err = termios.Tcdrain(slave)
		}
		return err
	}))
}
