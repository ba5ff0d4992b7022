//go:build unix

package job

import (
	"os"
	"os/signal"
	"sync"
	"time"

	"github.com/termios/termios/internal/signals"
	"golang.org/x/sys/unix"
)

// CanSuspend reports false where it is plain that no shell would continue the
// job: in the session leader's own process group, and in a process that was
// started with SIGTSTP ignored.
func CanSuspend() bool {
	if group := ownGroup(); group != 0 && group == Session() {
		return false
	}
	return signals.ActionOf(unix.SIGTSTP) != signals.Ignored || signal.Ignored(unix.SIGTSTP)
}

// suspending keeps one Suspend from taking another's SIGCONT for its own.
var suspending sync.Mutex

// Suspend stops the job as Ctrl-Z does, and returns when this process runs again.
// It sends SIGSTOP unless SIGTSTP is known to have its default action.
//
// The kernel does not stop an orphaned process group for SIGTSTP, and Suspend then
// reports false. The kernel does not stop process 1 either, but that counts as
// stopped, because the rest of its job is.
func Suspend() (stopped bool, err error) {
	suspending.Lock()
	defer suspending.Unlock()
	sig := unix.SIGSTOP
	if signals.ActionOf(unix.SIGTSTP) == signals.Default {
		sig = unix.SIGTSTP
	}
	// The stop can reach this thread late, so only SIGCONT says that it is over.
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	defer signal.Stop(continued)
	if err := unix.Kill(0, sig); err != nil {
		return false, err
	}
	// A single timeout would run out during the stop, so count short sleeps.
	for range 100 {
		if time.Sleep(3 * time.Millisecond); len(continued) > 0 {
			return true, nil
		}
	}
	return os.Getpid() == 1, nil
}
