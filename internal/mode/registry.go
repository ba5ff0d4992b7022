//go:build unix

package mode

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/termios/termios/internal/job"
	"github.com/termios/termios/internal/tty"
)

// A terminalKey is the same for all descriptors of one terminal. The controlling
// terminal goes by its session, because /dev/tty hides the device.
type terminalKey struct {
	device      tty.Device
	session     int
	controlling bool
}

func controllingKey() terminalKey { return terminalKey{session: job.Session(), controlling: true} }

// registry holds the terminals that have active modes.
var registry struct {
	sync.Mutex
	terminals map[terminalKey]*terminal
	swept     int // the number of terminals after the last sweep
	lookups   int // the number of lookups since then
}

// lockTerminal returns the terminal for a key, locked. It waits for a Suspend that
// is about to stop the job, because the shell must find the terminal given back.
func lockTerminal(key terminalKey) *terminal {
	for {
		t, sweepDue := register(key)
		if sweepDue {
			sweep()
		}
		t.lock()
		if !t.forgotten && t.stopping == 0 {
			return t
		}
		stopping := !t.forgotten
		t.unlock()
		if stopping {
			time.Sleep(job.Poll)
		}
	}
}

func register(key terminalKey) (t *terminal, sweepDue bool) {
	registry.Lock()
	defer registry.Unlock()
	if t = registry.terminals[key]; t == nil {
		if registry.terminals == nil {
			registry.terminals = map[terminalKey]*terminal{}
		}
		t = &terminal{key: key}
		registry.terminals[key] = t
	}
	// A sweep visits every terminal. It is due when their number has doubled, or after
	// many lookups for each, which bounds both the memory and the cost of a call.
	registry.lookups++
	size := registry.swept + 16
	if sweepDue = len(registry.terminals) > 2*size || registry.lookups > 32*size; sweepDue {
		registry.swept, registry.lookups = len(registry.terminals), 0
	}
	return t, sweepDue
}

// controllingTerminal returns nil if the controlling terminal has no active mode.
func controllingTerminal() *terminal {
	registry.Lock()
	defer registry.Unlock()
	return registry.terminals[controllingKey()]
}

func allTerminals() (all []*terminal) {
	registry.Lock()
	defer registry.Unlock()
	for _, t := range registry.terminals {
		all = append(all, t)
	}
	return all
}

// sweep forgets the terminals that were closed without a Restore.
func sweep() {
	for _, t := range allTerminals() {
		if t.mu.TryLock() { // otherwise it is in use
			t.dropLost()
			t.unlock()
		}
	}
	registry.Lock()
	defer registry.Unlock()
	kept := map[terminalKey]*terminal{} // a new map, because a map never shrinks
	for key, t := range registry.terminals {
		kept[key] = t
	}
	registry.terminals, registry.swept = kept, len(kept)
}

// dying is set while a fatal signal restores the terminals and ends the process.
var dying atomic.Bool

// lock takes t.mu once the process is not dying. Otherwise a goroutine could enter a
// new mode meanwhile, or get past its Restore and exit with the wrong status.
func (t *terminal) lock() {
	t.mu.Lock()
	for dying.Load() {
		t.mu.Unlock()
		time.Sleep(job.Poll)
		t.mu.Lock()
	}
}

// unlock releases t.mu, and takes a terminal without modes out of the registry.
func (t *terminal) unlock() {
	defer t.mu.Unlock()
	if len(t.modes) > 0 || t.forgotten {
		return
	}
	t.forgotten, t.modes = true, nil
	registry.Lock()
	defer registry.Unlock()
	delete(registry.terminals, t.key)
}
