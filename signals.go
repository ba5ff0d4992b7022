//go:build unix

package termios

import (
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"
)

// deathGrace is how long a fatal signal gets to end the process.
const deathGrace = 500 * time.Millisecond

// HandleSignals keeps the terminal right for a program that has no signal
// handlers of its own. Until the mode is restored:
//
//   - SIGINT, SIGTERM, SIGHUP and SIGQUIT restore every active Mode, newest
//     first, and then end the process as they would have. A job in the
//     background leaves the terminal to the shell.
//   - SIGCONT enters the mode again, once the job is in the foreground.
//
// A signal that is being ignored stays ignored. Go keeps an inherited "ignore"
// for SIGINT and SIGHUP only, with or without this call.
//
// Nothing restores the terminal after SIGKILL, [os.Exit], or a panic in a
// goroutine other than the one that deferred [Mode.Restore].
func (m *Mode) HandleSignals() {
	modes.Lock()
	defer modes.Unlock()
	if !slices.Contains(modes.active, m) {
		return
	}
	m.handled = true
	if modes.stopWatches == nil {
		stopFatal := watch(restoreAndDie, syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
		stopContinue := watch(resumeHandled, syscall.SIGCONT)
		modes.stopWatches = func() { stopFatal(); stopContinue() }
	}
}

// watch calls react for each of the signals that is not ignored. One that
// arrives just before stop is still acted on.
func watch(react func(syscall.Signal), signals ...syscall.Signal) (stop func()) {
	arrived := make(chan os.Signal, len(signals))
	for _, sig := range signals {
		if !signal.Ignored(sig) {
			signal.Notify(arrived, sig)
		}
	}
	go func() {
		for sig := range arrived {
			react(sig.(syscall.Signal))
		}
	}()
	return func() {
		signal.Stop(arrived)
		close(arrived)
	}
}

// stopUnneededWatches expects the caller to hold the lock.
func stopUnneededWatches() {
	if modes.stopWatches != nil && !slices.ContainsFunc(modes.active, func(m *Mode) bool { return m.handled }) {
		modes.stopWatches()
		modes.stopWatches = nil
	}
}

func restoreAndDie(sig syscall.Signal) {
	// The lock is held to the end, so that no goroutine enters a mode anew, or
	// gets past its Restore and exits with the wrong status.
	modes.Lock()
	defer modes.Unlock()
	for _, m := range slices.Backward(modes.active) {
		if !m.terminal.inBackground() {
			_ = m.set(&m.saved) // after a hangup there is nothing to restore
		}
	}
	modes.active = nil
	stopUnneededWatches()
	_ = syscall.Kill(os.Getpid(), sig)
	time.Sleep(deathGrace)
}

func resumeHandled(syscall.Signal) {
	modes.Lock()
	handled := slices.DeleteFunc(slices.Clone(modes.active), func(m *Mode) bool { return !m.handled })
	modes.Unlock()
	for _, m := range handled {
		_ = m.resume() // nobody to tell; the program's next read will fail too
	}
}
