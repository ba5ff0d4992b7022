//go:build unix

package termios

import (
	"slices"
	"sync"

	"github.com/termios/termios/internal/cause"
)

// A Mode is a temporary change to a terminal's settings, made by [Enter]. Its
// methods may be called from any goroutine.
//
// Modes entered on the same descriptor nest: restoring the inner one returns to
// the outer one, and restoring the outer one ends both.
type Mode struct {
	terminal       handle
	saved, entered Termios

	// Guarded by modes.
	suspended bool // waiting for the foreground, so the terminal may be the shell's
	handled   bool // HandleSignals was called
}

// modes holds every Mode not yet restored, oldest first. One lock covers them
// all, so that a fatal signal can unwind them in order with nothing in between.
var modes struct {
	sync.Mutex
	active      []*Mode
	stopWatches func() // non-nil while signals are handled
}

// Enter saves the terminal's settings, lets change edit a copy, and applies that
// at once. Input typed ahead is kept.
//
//	mode, err := termios.Enter(os.Stdin, termios.Cfmakeraw)
//
// Call [Mode.Restore] before closing the terminal. Signal handling stays as it
// is unless the program calls [Mode.HandleSignals].
func Enter[D Descriptor](d D, change func(*Termios)) (*Mode, error) {
	if change == nil {
		return nil, handleOf(d).fail("enter", cause.Invalidf("nil change function"))
	}
	saved, err := GetAttr(d)
	if err != nil {
		return nil, err
	}
	m := &Mode{terminal: handleOf(d), saved: saved, entered: saved}
	change(&m.entered)

	modes.Lock()
	defer modes.Unlock()
	if err := SetAttr(d, TCSANOW, m.entered); err != nil {
		return nil, err
	}
	modes.active = append(modes.active, m)
	return m, nil
}

// Restore puts back exactly the settings that [Enter] found, without waiting
// for output or discarding input. Further calls do nothing, and neither does a
// call on the nil Mode of a failed Enter. While [Mode.Suspend] waits in the
// background, Restore ends the mode and leaves the terminal to the shell.
func (m *Mode) Restore() (err error) {
	modes.Lock()
	defer modes.Unlock()
	i := slices.Index(modes.active, m)
	if i < 0 {
		return nil
	}
	if !m.suspended || !m.terminal.inBackground() {
		err = m.set(&m.saved)
	}
	kept := modes.active[:i]
	for _, later := range modes.active[i+1:] {
		if later.terminal != m.terminal {
			kept = append(kept, later)
		}
	}
	clear(modes.active[len(kept):])
	modes.active = kept
	stopUnneededWatches()
	return err
}

func (m *Mode) set(t *Termios) error {
	if m.terminal.isFile {
		return SetAttr(m.terminal.file, TCSANOW, *t)
	}
	return SetAttr(m.terminal.number, TCSANOW, *t)
}

// nest returns the active modes of m's terminal, outermost first. The caller
// holds the lock.
func (m *Mode) nest() []*Mode {
	return slices.DeleteFunc(slices.Clone(modes.active), func(other *Mode) bool { return other.terminal != m.terminal })
}
