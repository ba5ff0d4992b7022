//go:build unix

package mode

import (
	"slices"
	"sync"
	"time"

	"github.com/termios/termios/internal/job"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// The package comment describes the states.
type state int

const (
	inForce state = iota
	owed
	givenBack
)

// A terminal holds the active modes of one terminal. Its methods expect mu to be
// held, unless they say otherwise.
type terminal struct {
	key terminalKey

	mu        sync.Mutex
	modes     []*Mode // outermost first
	state     state
	wanted    unix.Termios // what is to be in force while the job is in the foreground
	written   unix.Termios // what the modes last wrote; zero once it is known to be gone
	stopping  int          // calls of Suspend that have given back and not yet been continued
	forgotten bool         // out of the registry for good
}

func (t *terminal) inBackground(fd int) bool { return t.key.controlling && job.InBackground(fd) }

// push writes settings and makes m the innermost mode.
func (t *terminal) push(m *Mode, fd int, settings *unix.Termios) error {
	if err := tty.SetAttr(fd, tty.TCSANOW, settings); err != nil {
		return err
	}
	// undo has to compare with what the driver made of the settings.
	var now unix.Termios
	if !t.key.controlling || tty.GetAttr(fd, &now) != nil {
		now = *settings
	}
	t.wanted, t.written = now, now
	if t.state == givenBack { // a job that ignores SIGTTOU has written from the background
		t.state = owed
	}
	m.active, t.modes = true, append(t.modes, m)
	return nil
}

// pop ends m and the modes inside it.
func (t *terminal) pop(m *Mode) {
	i := slices.Index(t.modes, m)
	for _, ended := range t.modes[i:] {
		ended.end()
	}
	clear(t.modes[i:])
	t.modes, t.wanted = t.modes[:i], m.outer
}

// restore does to the terminal what the end of m calls for. The first case that
// applies decides.
func (t *terminal) restore(m *Mode, fd int) error {
	if t.stopping > 0 {
		return nil
	}
	switch foreground, err := t.writeInForeground(fd, &m.saved); {
	case foreground:
		if err == nil {
			t.state = inForce
		}
		return err
	case t.state == givenBack:
		return nil
	case job.IgnoresSIGTTOU():
		return t.write(fd, &m.saved)
	case m != t.modes[0]:
		t.owe()
		return nil
	}
	return t.undo(fd)
}

// giveBack takes all the modes' settings off the terminal, for Suspend and for a
// fatal signal.
func (t *terminal) giveBack(fd int) error {
	if foreground, err := t.writeInForeground(fd, &t.modes[0].saved); foreground || t.state == givenBack {
		return err
	}
	return t.undo(fd)
}

// undo restores the outermost mode from the background, provided that the terminal
// still holds what this job left there.
func (t *terminal) undo(fd int) error {
	return job.Unstoppable(func(safe bool) error {
		var now unix.Termios
		if err := tty.GetAttr(fd, &now); err != nil || !safe || !sameSettings(now, t.written) {
			return err
		}
		return tty.SetAttr(fd, tty.TCSANOW, &t.modes[0].saved)
	})
}

// forgetIfReplaced clears t.written if the shell has replaced the job's settings. Otherwise
// undo could later mistake the same settings of another program for the job's own.
func (t *terminal) forgetIfReplaced(fd int) error {
	var now unix.Termios
	err := tty.GetAttr(fd, &now)
	if err == nil && !sameSettings(now, t.written) {
		t.written = unix.Termios{}
	}
	return err
}

// writeInForeground is write, unless the job is in the background. The shell can take
// the terminal between the check and the write. So SIGTTOU is blocked. The check comes
// second, because blocking may start a thread, which would widen that gap.
func (t *terminal) writeInForeground(fd int, earlier *unix.Termios) (foreground bool, err error) {
	if !t.key.controlling {
		return true, t.write(fd, earlier)
	}
	err = job.Unstoppable(func(bool) error {
		if foreground = !job.InBackground(fd); !foreground {
			return nil
		}
		return t.write(fd, earlier)
	})
	return foreground, err
}

// write sets earlier settings again.
func (t *terminal) write(fd int, earlier *unix.Termios) error {
	err := tty.SetAttr(fd, tty.TCSANOW, earlier)
	if err == nil {
		t.written = *earlier
	}
	return err
}

// owe has t.wanted written as soon as the job is in the foreground.
func (t *terminal) owe() {
	if t.state == inForce {
		t.state = owed
		go func() { _ = t.awaitReentry() }() // nobody to tell; the program's next read will fail too
	}
}

// reenter writes t.wanted if that is owed and the job is in the foreground.
func (t *terminal) reenter() error {
	if t.state == inForce || t.stopping > 0 {
		return nil
	}
	return t.use(func(fd int) error {
		if t.inBackground(fd) {
			return nil
		}
		err := tty.SetAttr(fd, tty.TCSANOW, &t.wanted)
		if err == nil {
			t.state, t.written = inForce, t.wanted
		}
		return err
	})
}

// awaitReentry tries reenter until nothing is owed. It takes the lock itself.
func (t *terminal) awaitReentry() error {
	for {
		t.lock()
		err := t.reenter()
		done := err != nil || t.state == inForce || len(t.modes) == 0
		t.unlock()
		if done {
			return err
		}
		time.Sleep(job.Poll)
	}
}

// use runs call on the descriptor of the innermost mode that is not lost, if there
// is such a mode.
func (t *terminal) use(call func(fd int) error) error {
	if t.dropLost(); len(t.modes) == 0 {
		return nil
	}
	return t.modes[len(t.modes)-1].descriptor.use(call)
}

// dropLost ends lost modes from the inside out. Without it, a new pty would inherit
// the modes of a closed one that had the same device number.
func (t *terminal) dropLost() {
	for len(t.modes) > 0 {
		if !t.dropIfLost(t.modes[len(t.modes)-1]) {
			return
		}
	}
}

// dropIfLost ends the active mode m if its descriptor or its terminal is gone.
func (t *terminal) dropIfLost(m *Mode) bool {
	if m.lost = m.descriptor.use(tty.Probe); m.lost == nil {
		return false
	}
	m.end()
	i := slices.Index(t.modes, m)
	t.modes = slices.Delete(t.modes, i, i+1)
	return true
}

// sameSettings overlooks the flags that the kernel changes by itself.
func sameSettings(a, b unix.Termios) bool {
	a.Lflag &^= tty.KernelsOwn
	b.Lflag &^= tty.KernelsOwn
	return a == b
}
