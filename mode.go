//go:build unix

package termios

import (
	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/mode"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// A Mode is a temporary change to a terminal's settings, made by [Enter] and
// undone by [Mode.Restore]. Its methods may be called from any goroutine.
//
// Modes on one terminal nest, even if they were entered through different file
// descriptors. Restoring the inner mode returns to the outer one, and restoring
// the outer mode ends both.
type Mode struct {
	handle  tty.Handle
	entered *mode.Mode
}

// Enter changes the terminal's settings until [Mode.Restore] is called. It saves
// the current settings, lets change edit a copy, and applies the copy at once.
// Input that the user has typed ahead is kept.
//
//	mode, err := termios.Enter(os.Stdin, termios.Cfmakeraw)
//
// Call Restore before closing the terminal. Enter does not handle any signal, so
// call [Mode.HandleSignals] if the terminal should be restored on Ctrl-C too.
//
// If the program is a background job, the kernel stops it until the user brings it
// to the foreground, and Enter reads the settings only then. If the settings change
// while change is running, Enter calls change again with the new ones.
func Enter[D Descriptor](d D, change func(*Termios)) (*Mode, error) {
	return enter(handleOf(d), change)
}

func enter(h tty.Handle, change func(*Termios)) (*Mode, error) {
	if change == nil {
		return nil, pathError(h, "enter", cause.Invalid("nil change function"))
	}
	op := "tcgetattr"
	entered, err := mode.Enter(h, func(k unix.Termios) (unix.Termios, error) {
		op = "tcsetattr"
		var t Termios
		t.fromKernel(&k)
		change(&t)
		return t.Unix()
	})
	if err != nil {
		return nil, pathError(h, op, err)
	}
	return &Mode{h, entered}, nil
}

// Restore ends the mode and puts back exactly the settings that [Enter] found. It
// neither waits for output nor discards input. Calling it again does nothing, and
// neither does calling it on the nil Mode that a failed Enter returns.
//
// Restore is safe to call in a background job. It never stops the job. Unless the
// program ignores SIGTTOU, it also leaves the terminal alone if the shell or another
// program has changed the settings since. docs/terminal.md has the exact rules.
//
// If the file descriptor has been closed, Restore fails and changes nothing, even if
// the number has been reused. If it fails although the terminal is still there, the
// mode stays active and Restore can be called again.
func (m *Mode) Restore() error {
	if m == nil || m.entered == nil {
		return nil
	}
	return wrapError(m.handle, "tcsetattr", m.entered.Restore())
}

// HandleSignals keeps the terminal usable for a program that has no signal handlers
// of its own. Until the mode is restored:
//
//   - SIGINT, SIGTERM, SIGHUP and SIGQUIT restore every active Mode, and then end
//     the process as they would have without this call. If the job has the terminal
//     and hides a line on it (ICANON without ECHO), they first discard unread input,
//     as Ctrl-C does, so that half a password cannot reach the shell.
//   - SIGCONT applies the mode again once the job is in the foreground, because the
//     shell may have reset the terminal while the job was stopped. This concerns
//     only a mode on the controlling terminal.
//
// A program that handles these signals with [os/signal.Notify] should call
// [Mode.Restore] from its handler instead. If it does both, it receives each signal
// twice and keeps running with its modes restored. A signal that is being ignored
// stays ignored.
func (m *Mode) HandleSignals() {
	if m != nil && m.entered != nil {
		m.entered.HandleSignals()
	}
}

// Suspend does what Ctrl-Z does, for a program whose mode has switched that key
// off. It restores the terminal and stops the job. When the user brings the job back
// to the foreground, Suspend applies the settings that were in force when it was
// called and returns, and the program should redraw its screen. If modes are nested,
// the shell gets the settings from before the outermost one.
//
// Suspend sends SIGTSTP to the process group, so that a pager in the same pipeline
// can tidy up. If the program has ever caught SIGTSTP, Suspend sends SIGSTOP instead,
// so a handler for SIGTSTP can call it. Where no shell could continue the job, as under
// "ssh -t host program", Suspend returns without stopping.
func (m *Mode) Suspend() error {
	if m == nil || m.entered == nil {
		return cause.Invalid("nil *Mode")
	}
	return wrapError(m.handle, "suspend", m.entered.Suspend())
}
