//go:build unix

package termios

import (
	"io/fs"
	"slices"
	"sync"

	"github.com/termios/termios/internal/job"
	"github.com/termios/termios/internal/tty"
)

// A terminal holds the active modes of one terminal. Its lock is never held
// across the caller's code, or a call that can stop the process.
type terminal struct {
	key terminalKey

	mu        sync.Mutex
	modes     []*Mode // outermost first
	wanted    Termios // what the modes want in force while the job has the terminal
	away      bool    // wanted is to be put back once the job has the terminal
	suspends  int     // calls of Suspend in progress
	forgotten bool    // out of the registry for good
}

// sameSettings overlooks the bits that the kernel changes by itself.
func sameSettings(a, b Termios) bool {
	a.Lflag &^= kernelsOwn
	b.Lflag &^= kernelsOwn
	return a == b
}

// unstoppable is job.Unstoppable, which only the controlling terminal needs.
func (t *terminal) unstoppable(call func(safe bool) error) error {
	if !t.key.controlling {
		return call(true)
	}
	return job.Unstoppable(call)
}

func (t *terminal) inBackground(fd int) bool { return t.key.controlling && job.InBackground(fd) }

// giveBack sets earlier settings, unless the shell has put its own in place.
func (t *terminal) giveBack(fd int, earlier *Termios) error {
	return t.unstoppable(func(safe bool) error {
		if t.inBackground(fd) {
			var now Termios
			if err := getAttr(fd, &now); err != nil || !safe || !sameSettings(now, t.wanted) {
				return err
			}
		}
		return setAttr(fd, TCSANOW, earlier)
	})
}

// comeBack sets what the modes want, if the job has the terminal. Any earlier,
// it would overwrite the shell's settings.
func (t *terminal) comeBack(fd int) error {
	return t.unstoppable(func(bool) error {
		if t.away = t.inBackground(fd); t.away {
			return nil
		}
		return setAttr(fd, TCSANOW, &t.wanted)
	})
}

// restore ends the active mode m and those inside it.
func (t *terminal) restore(m *Mode) error {
	// A suspended terminal stays the shell's until the last mode ends.
	if t.suspends == 0 || m == t.modes[0] {
		if err := m.use(func(fd int) error { return t.giveBack(fd, &m.saved) }); err != nil {
			return err
		}
	}
	t.wanted = m.saved
	for m.active {
		t.endInnermost()
	}
	return nil
}

func (t *terminal) endInnermost() {
	last := len(t.modes) - 1
	t.modes[last].end()
	t.modes = slices.Delete(t.modes, last, last+1)
}

// dropIfLost ends the active mode m if its descriptor or its terminal is gone.
func (t *terminal) dropIfLost(m *Mode) bool {
	err := m.use(tty.Probe)
	if err != nil {
		m.lost = &fs.PathError{Op: "tcsetattr", Path: m.handle.name(), Err: err}
		m.end()
		t.modes = slices.DeleteFunc(t.modes, func(other *Mode) bool { return other == m })
	}
	return err != nil
}

// dropLost ends lost modes until the innermost is sound. That rids a new pty of
// the modes of the last one with its number.
func (t *terminal) dropLost() {
	for len(t.modes) > 0 {
		if !t.dropIfLost(t.modes[len(t.modes)-1]) {
			return
		}
	}
}

// use runs call on the descriptor of the innermost sound mode, if there is one.
func (t *terminal) use(call func(fd int) error) error {
	if t.dropLost(); len(t.modes) == 0 {
		return nil
	}
	return t.modes[len(t.modes)-1].use(call)
}
