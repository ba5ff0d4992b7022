//go:build unix

package termios

import (
	"maps"
	"slices"
	"sync"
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

// registry holds the terminals that have active modes. Its lock is held for
// moments only, and may be taken with a terminal's lock held.
var registry struct {
	sync.Mutex
	terminals map[terminalKey]*terminal
	swept     int // its size after the last sweep
	lookups   int // since then
}

// lockTerminal returns the terminal for a key, locked and not suspended.
func lockTerminal(key terminalKey) *terminal {
	for {
		t, sweepDue := register(key)
		if sweepDue {
			sweep()
		}
		if t.lock(); !t.forgotten && t.suspends == 0 {
			return t
		}
		suspended := !t.forgotten
		if t.unlock(); suspended {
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
	// A sweep visits every terminal. Doing it when their number has doubled, or
	// after many calls for each, keeps both the memory and a call's share bounded.
	registry.lookups++
	size := registry.swept + 16
	if sweepDue = len(registry.terminals) > 2*size || registry.lookups > 32*size; sweepDue {
		registry.swept, registry.lookups = len(registry.terminals), 0
	}
	return t, sweepDue
}

func allTerminals() []*terminal {
	registry.Lock()
	defer registry.Unlock()
	return slices.Collect(maps.Values(registry.terminals))
}

// sweep forgets the terminals that were closed without a Restore.
func sweep() {
	for _, t := range allTerminals() {
		if t.mu.TryLock() { // else it is in use
			t.dropLost()
			t.unlock()
		}
	}
	registry.Lock()
	defer registry.Unlock()
	// A map never shrinks, so copy it.
	registry.terminals = maps.Collect(maps.All(registry.terminals))
	registry.swept = len(registry.terminals)
}

// lock waits while a signal is ending the process, so that no goroutine enters a
// mode anew, or gets past its Restore and exits with the wrong status.
func (t *terminal) lock() {
	for t.mu.Lock(); dying.Load(); t.mu.Lock() {
		t.mu.Unlock()
		time.Sleep(job.Poll)
	}
}

// unlock takes a terminal without modes out of the registry.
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
