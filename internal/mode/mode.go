//go:build unix

// Package mode keeps a stack of modes for each terminal, and decides when their
// settings are written. One rule governs it: a job never changes the terminal
// under another job, except to undo what it left there itself.
//
// # States
//
// A terminal with active modes is in one of three states.
//
//	inForce    The innermost mode's settings have been written.
//	owed       They are to be written once the job is in the foreground. Until
//	           then, the terminal may still hold what the job last wrote.
//	givenBack  As owed, but Suspend has taken the job's settings off the terminal.
//
// SIGCONT under HandleSignals leads from inForce to owed, and so does the Restore
// of an inner mode in the background. Suspend leads to givenBack. In both of those
// states a goroutine is in awaitReentry, which leads back to inForce.
// terminal.restore has the rules for Restore, one case for each.
//
// # Locks
//
//	terminal.mu  guards a terminal's stack and state, and the fields of its modes
//	             that change. It is held across requests to that terminal, but
//	             never across the program's own code or a wait for the foreground.
//	registry     guards the map of terminals.
//	watchers     guards the signal watchers and the counts that switch them.
//
// The last two may be taken while a terminal's lock is held, but not the other way
// round. Each terminal has its own lock, so that a driver that hangs delays no other.
package mode

import (
	"github.com/termios/termios/internal/job"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// A Mode is one entry in a terminal's stack.
type Mode struct {
	terminal   *terminal
	descriptor pinned
	saved      unix.Termios // what Enter found
	outer      unix.Termios // what is wanted after this mode; saved, unless that was another job's

	// Guarded by terminal.mu.
	active bool
	lost   error // why the mode ended without a Restore; the next Restore returns it
	// unhandle undoes HandleSignals. Because it is a variable, a program that does
	// not call HandleSignals links none of that code.
	unhandle func()
}

// Enter reads the terminal's settings, has edit change them, and writes the result.
//
// edit runs the program's own code, so no lock is held meanwhile. If the settings
// have changed by the time it returns, Enter starts over. The last try goes ahead
// regardless, since edit itself may be what changes them.
func Enter(h tty.Handle, edit func(unix.Termios) (unix.Termios, error)) (*Mode, error) {
	const mostTries = 10
	for try := 1; ; try++ {
		e := entry{handle: h, insist: try >= mostTries}
		err := h.Use(e.read)
		if err == nil {
			e.edited, err = edit(e.found)
		}
		if err == nil {
			err = h.Use(e.commit)
		}
		if err != nil || e.entered != nil {
			return e.entered, err
		}
	}
}

// An entry is one try at entering a mode.
type entry struct {
	handle        tty.Handle
	insist        bool // go ahead even if found is out of date
	turn          job.Turn
	found, edited unix.Termios
	entered       *Mode
}

// read waits for the job's turn first, or it would find another job's settings.
func (e *entry) read(fd int) (err error) {
	if e.turn, err = job.AwaitTurn(fd); err != nil {
		return err
	}
	return tty.GetAttr(fd, &e.found)
}

// commit sets e.entered, unless what read saw no longer holds.
func (e *entry) commit(fd int) error {
	device, err := tty.DeviceOf(fd)
	if err != nil {
		return err
	}
	key := terminalKey{device: device.Terminal(fd)}
	if e.turn != job.NoJobControl {
		key = controllingKey()
	}
	t := lockTerminal(key)
	defer t.unlock()
	t.dropLost()
	if e.turn == job.Foreground && t.inBackground(fd) {
		return nil
	}
	_ = t.reenter() // a failure shows again below

	m := &Mode{terminal: t}
	if err := tty.GetAttr(fd, &m.saved); err != nil || !sameSettings(m.saved, e.found) && !e.insist {
		return err
	}
	if m.outer = m.saved; e.turn == job.Background && len(t.modes) > 0 {
		m.outer = t.wanted
	}
	if err := t.push(m, fd, &e.edited); err != nil {
		return err
	}
	m.descriptor, e.entered = pin(e.handle, device, key), m
	return nil
}

// Restore ends m and the modes inside it. After a failure on a terminal that is
// still there, they stay active.
func (m *Mode) Restore() error {
	t := m.terminal
	t.lock()
	defer t.unlock()
	if m.active {
		err := m.descriptor.use(func(fd int) error { return t.restore(m, fd) })
		if err == nil {
			t.pop(m)
		}
		if err == nil || !t.dropIfLost(m) {
			return err
		}
	}
	err := m.lost
	m.lost = nil
	return err
}

// Reenter writes at once what is owed to the controlling terminal, for a job that
// has just taken the foreground.
func Reenter() {
	if t := controllingTerminal(); t != nil {
		t.lock()
		defer t.unlock()
		_ = t.reenter() // awaitReentry meets the same failure
	}
}

func (m *Mode) end() {
	m.active = false
	m.descriptor.release()
	if m.unhandle != nil {
		m.unhandle()
	}
}
