//go:build unix

package termios

import (
	"syscall"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/fdwatch"
	"github.com/termios/termios/internal/job"
	"github.com/termios/termios/internal/tty"
)

// A Mode is a temporary change to a terminal's settings, made by [Enter]. Its
// methods may be called from any goroutine.
//
// Modes on one terminal nest, however it is named: restoring the inner one
// returns to the outer one, and restoring the outer one ends both.
type Mode struct {
	terminal *terminal
	handle   handle
	device   tty.Device     // what handle was open on
	watch    *fdwatch.Watch // for a number that another pty could take over
	saved    Termios

	// Guarded by terminal.mu.
	active  bool
	handled bool  // HandleSignals was called
	lost    error // why the mode was ended without its Restore, which is yet to hear
}

// Enter saves the terminal's settings, lets change edit a copy, and applies that
// at once. Input typed ahead is kept.
//
//	mode, err := termios.Enter(os.Stdin, termios.Cfmakeraw)
//
// A background job is stopped with SIGTTOU, unless it ignores that signal, and
// reads the settings once it is in the foreground. If they change while change
// runs, it is called again with the new ones.
//
// Call [Mode.Restore] before closing the terminal. Signal handling stays as it
// is unless the program calls [Mode.HandleSignals].
func Enter[D Descriptor](d D, change func(*Termios)) (*Mode, error) {
	return enter(handleOf(d), change)
}

func enter(h handle, change func(*Termios)) (*Mode, error) {
	if change == nil {
		return nil, h.fail("enter", cause.Invalid("nil change function"))
	}
	m := &Mode{handle: h}
	// change is the caller's code and may do anything, so it runs with no lock
	// held. That it changes the terminal itself must not make this loop endless.
	const mostTries = 10
	for try := 1; ; try++ {
		e := entry{insist: try >= mostTries}
		if err := h.do("tcgetattr", e.read); err != nil {
			return nil, err
		}
		entered := e.found
		change(&entered)
		switch err := h.use(func(fd int) error { return e.commit(fd, m, &entered) }); {
		case err != nil:
			return nil, h.fail("tcsetattr", err)
		case m.terminal != nil:
			return m, nil
		}
	}
}

// An entry is one try at entering a mode.
type entry struct {
	controlling bool
	background  bool // and allowed to go ahead
	insist      bool // go on even if found is out of date
	found       Termios
}

func (e *entry) read(fd int) (err error) {
	if e.controlling = job.Controls(fd); e.controlling {
		if e.background, err = job.AwaitForeground(fd); err != nil {
			return err
		}
	}
	return getAttr(fd, &e.found)
}

// commit enters m, unless what read saw no longer holds.
func (e *entry) commit(fd int, m *Mode, entered *Termios) (err error) {
	if m.device, err = tty.DeviceOf(fd); err != nil {
		return err
	}
	key := terminalKey{device: m.device.Terminal(fd)}
	if e.controlling {
		key = controllingKey()
	}
	t := lockTerminal(key)
	defer t.unlock()
	t.dropLost()
	return t.unstoppable(func(bool) error {
		if !e.background && t.inBackground(fd) {
			return nil
		}
		if t.away && !e.background {
			_ = t.comeBack(fd) // a failure shows again below
		}
		if err := getAttr(fd, &m.saved); err != nil || !sameSettings(m.saved, e.found) && !e.insist {
			return err
		}
		if err := setAttr(fd, TCSANOW, entered); err != nil {
			return err
		}
		if t.wanted = *entered; e.controlling {
			_ = getAttr(fd, &t.wanted) // as the driver has it
		} else if !m.handle.isFile {
			m.watch = fdwatch.Start(fd)
		}
		m.terminal, m.active, t.modes = t, true, append(t.modes, m)
		return nil
	})
}

// Restore puts back exactly the settings that [Enter] found, without waiting
// for output or discarding input. Further calls do nothing, and neither does a
// call on the nil Mode of a failed Enter.
//
// It never stops its caller. In a background job it restores only if the
// terminal still holds exactly what the mode set; otherwise the shell has taken
// over, and Restore just ends the mode.
//
// If the descriptor has been closed, it fails and touches nothing, even if the
// number is in use again. After a failure on a terminal that is still there, the
// mode stays active and Restore can be tried again.
func (m *Mode) Restore() error {
	if m == nil || m.terminal == nil {
		return nil
	}
	t := m.terminal
	t.lock()
	defer t.unlock()
	if m.active {
		err := t.restore(m)
		if err == nil || !t.dropIfLost(m) {
			return m.handle.report("tcsetattr", err)
		}
	}
	err := m.lost
	m.lost = nil
	return err
}

// use runs call on m's descriptor, if that is still the terminal it was.
func (m *Mode) use(call func(fd int) error) error {
	return m.handle.use(func(fd int) error {
		device, err := tty.DeviceOf(fd)
		if err != nil {
			return err
		}
		if device != m.device || m.watch.Closed() {
			return cause.New("the descriptor was closed and has been reused", syscall.EBADF)
		}
		return call(fd)
	})
}

func (m *Mode) end() {
	m.active = false
	m.watch.Stop()
	if m.handled {
		changeWatchers(-1, 0)
	}
}
