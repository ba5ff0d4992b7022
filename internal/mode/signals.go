//go:build unix

package mode

import (
	"os"
	"os/signal"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/termios/termios/internal/job"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// HandleSignals watches the fatal signals and SIGCONT for as long as m is active.
func (m *Mode) HandleSignals() {
	m.terminal.lock()
	defer m.terminal.unlock()
	if m.active && m.unhandle == nil {
		m.unhandle = func() { countWatchers(-1, 0) }
		countWatchers(+1, 0)
	}
}

var watchers struct {
	sync.Mutex
	handled          int // active modes that have had HandleSignals
	suspends         int // calls of Suspend in progress on the controlling terminal
	fatal, continued watcher
}

// countWatchers adds to the counts and switches the watchers accordingly. SIGCONT is
// not watched during a Suspend, which re-enters by itself. The watcher could act after
// Suspend had returned, and would then overwrite what the program had set since.
func countWatchers(handled, suspends int) {
	watchers.Lock()
	defer watchers.Unlock()
	watchers.handled += handled
	watchers.suspends += suspends
	watchers.fatal.switchTo(watchers.handled > 0, restoreAndDie, syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	watchers.continued.switchTo(watchers.handled > 0 && watchers.suspends == 0, enterAgain, syscall.SIGCONT)
}

// enterAgain reacts to SIGCONT. The shell may have changed the controlling terminal
// while the job was stopped.
func enterAgain(syscall.Signal) {
	t := controllingTerminal()
	if t == nil {
		return
	}
	t.lock()
	defer t.unlock()
	if slices.ContainsFunc(t.modes, func(m *Mode) bool { return m.unhandle != nil }) {
		t.owe()
		_ = t.use(t.forgetIfReplaced)
		_ = t.reenter() // at once if possible, because the program is already running
	}
}

// restoreAndDie reacts to a fatal signal. It returns only if the program has a
// handler of its own for that signal.
func restoreAndDie(sig syscall.Signal) {
	const (
		restoreGrace = time.Second // a driver that hangs must not keep the process alive
		deathGrace   = 500 * time.Millisecond
	)
	for !dying.CompareAndSwap(false, true) {
		time.Sleep(job.Poll)
	}
	defer dying.Store(false)

	var unrestored atomic.Int32
	for _, t := range allTerminals() {
		unrestored.Add(1)
		go func() {
			t.restoreAll()
			unrestored.Add(-1)
		}()
	}
	for waited := time.Duration(0); unrestored.Load() > 0 && waited < restoreGrace; waited += time.Millisecond {
		time.Sleep(time.Millisecond)
	}

	watchers.Lock()
	defer watchers.Unlock()
	watchers.fatal.switchTo(false, nil)
	_ = syscall.Kill(os.Getpid(), sig)
	time.Sleep(deathGrace)
}

// restoreAll takes the lock itself, although the process is dying.
func (t *terminal) restoreAll() {
	t.mu.Lock()
	defer t.unlock()
	_, _ = t.use(t.discardHiddenLine), t.use(t.giveBack) // nobody to tell
	if len(t.modes) > 0 {
		t.pop(t.modes[0])
	}
}

// discardHiddenLine discards unread input if the job has the terminal and hides a line
// on it. That input may be half a password, which the shell would show and could run.
func (t *terminal) discardHiddenLine(fd int) error {
	var now unix.Termios
	if err := tty.GetAttr(fd, &now); err != nil || now.Lflag&(unix.ICANON|unix.ECHO) != unix.ICANON {
		return err
	}
	if device, err := tty.DeviceOf(fd); err != nil || device.IsMaster() || t.state == givenBack {
		return err
	}
	return job.Unstoppable(func(bool) error { // as in writeInForeground
		if t.inBackground(fd) {
			return nil
		}
		return tty.Flush(fd, unix.TCIFLUSH)
	})
}

// A watcher reacts to signals while it is switched on. The zero value is off.
type watcher struct{ arrived chan os.Signal }

// switchTo turns w on or off. While on, it calls react for each of the signals that
// is not ignored. One that arrives just before it goes off is still acted on.
func (w *watcher) switchTo(on bool, react func(syscall.Signal), watched ...syscall.Signal) {
	switch {
	case on && w.arrived == nil:
		arrived := make(chan os.Signal, len(watched))
		for _, sig := range watched {
			if !signal.Ignored(sig) {
				signal.Notify(arrived, sig)
			}
		}
		go func() {
			for sig := range arrived {
				react(sig.(syscall.Signal))
			}
		}()
		w.arrived = arrived
	case !on && w.arrived != nil:
		signal.Stop(w.arrived)
		close(w.arrived)
		w.arrived = nil
	}
}
