//go:build unix

package termios

import (
	"context"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/termios/termios/internal/job"
	"github.com/termios/termios/internal/signals"
)

// HandleSignals keeps the terminal right for a program that has no signal
// handlers of its own. Until the mode is restored:
//
//   - SIGINT, SIGTERM, SIGHUP and SIGQUIT restore every active Mode, as
//     [Mode.Restore] does, and then end the process as they would have.
//   - SIGCONT enters the mode again once the job is in the foreground, if the
//     mode is on the controlling terminal. Other terminals stay as they are.
//
// A program that also passes one of these signals to [signal.Notify] gets it
// twice, and runs on with its modes restored.
//
// A signal that is being ignored stays ignored. Go keeps an inherited "ignore"
// for SIGINT and SIGHUP only, with or without this call.
//
// Nothing restores the terminal after SIGKILL, [os.Exit], or a panic in a
// goroutine other than the one that deferred Restore.
func (m *Mode) HandleSignals() {
	if m == nil || m.terminal == nil {
		return
	}
	m.terminal.lock()
	defer m.terminal.unlock()
	if m.active && !m.handled {
		m.handled = true
		changeWatchers(+1, 0)
	}
}

var watchers struct {
	sync.Mutex
	handled, suspends int // modes with HandleSignals; Suspends of the controlling terminal
	fatal, continued  signals.Watcher
}

// changeWatchers adjusts the counts. Suspend deals with its own SIGCONT, which
// would otherwise be acted on a second time after it has returned.
func changeWatchers(handled, suspends int) {
	watchers.Lock()
	defer watchers.Unlock()
	watchers.handled += handled
	watchers.suspends += suspends
	watchers.fatal.Switch(watchers.handled > 0, restoreAndDie, syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	watchers.continued.Switch(watchers.handled > 0 && watchers.suspends == 0, enterAgain, syscall.SIGCONT)
}

// dying is set while restoreAndDie runs.
var dying atomic.Bool

func restoreAndDie(sig syscall.Signal) {
	const (
		restoreGrace = time.Second // a driver that hangs must not keep the process alive
		deathGrace   = 500 * time.Millisecond
	)
	for !dying.CompareAndSwap(false, true) {
		time.Sleep(job.Poll)
	}
	defer dying.Store(false)

	var restoring sync.WaitGroup
	for _, t := range allTerminals() {
		restoring.Add(1)
		go func() {
			defer restoring.Done()
			t.restoreAll()
		}()
	}
	timeout, cancel := context.WithTimeout(context.Background(), restoreGrace)
	defer cancel()
	_ = within(timeout, func() error { restoring.Wait(); return nil })

	watchers.Lock()
	watchers.fatal.Switch(false, nil)
	_ = syscall.Kill(os.Getpid(), sig)
	time.Sleep(deathGrace)
	watchers.Unlock()
}

func (t *terminal) restoreAll() {
	t.mu.Lock()
	defer t.unlock()
	if len(t.modes) == 0 {
		return
	}
	outermost := t.modes[0].saved
	_ = t.use(func(fd int) error { return t.giveBack(fd, &outermost) }) // nobody to tell
	for len(t.modes) > 0 {
		t.endInnermost()
	}
}

func enterAgain(syscall.Signal) {
	registry.Lock()
	t := registry.terminals[controllingKey()]
	registry.Unlock()
	if t == nil {
		return
	}
	t.lock()
	handled := t.suspends == 0 && slices.ContainsFunc(t.modes, func(m *Mode) bool { return m.handled })
	t.away = t.away || handled
	t.unlock()
	if handled {
		_ = t.resume(0, true) // nobody to tell; the program's next read will fail too
	}
}
