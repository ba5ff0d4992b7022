//go:build unix

package job

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/termios/termios/internal/signals"
	"golang.org/x/sys/unix"
)

// CanSuspend reports false where it is plain that no shell would continue the
// job: in the session leader's own group, and if whoever started the process
// had it ignore Ctrl-Z.
func CanSuspend() bool {
	if group := ownGroup(); group != 0 && group == Session() {
		return false
	}
	return signals.ActionOf(unix.SIGTSTP) != signals.Ignored || signal.Ignored(unix.SIGTSTP)
}

// suspending keeps one Suspend from taking another's default action for the
// program's own.
var suspending sync.Mutex

// Suspend stops the job as Ctrl-Z does, and returns when this process runs again.
// It falls back on SIGSTOP where SIGTSTP cannot be trusted to stop this process.
func Suspend() (orphaned bool, err error) {
	suspending.Lock()
	defer suspending.Unlock()
	sig := unix.SIGTSTP
	if signals.ActionOf(sig) != signals.Default {
		if undo := signals.UseDefault(sig); undo != nil {
			defer undo()
		} else {
			sig = unix.SIGSTOP
		}
	}
	return stopBy(sig)
}

// stopBy sends a stop signal to the job, and waits until that is over. The kernel
// spares an orphaned group. It spares process 1 too, but not the rest of its job.
func stopBy(sig syscall.Signal) (orphaned bool, err error) {
	// The stop can reach this thread late, so only SIGCONT says that it is over.
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	defer signal.Stop(continued)
	if err := unix.Kill(0, sig); err != nil {
		return false, err
	}
	const looks = 15 // not one timeout, which would run out during the stop
	for range looks {
		select {
		case <-continued:
			return false, nil
		case <-time.After(Poll):
		}
	}
	return os.Getpid() != 1, nil
}
