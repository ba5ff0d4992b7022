//go:build unix

package termios

import (
	"cmp"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/termios/termios/internal/cause"
)

// foregroundPoll is how often a job in the background looks whether it has the
// terminal back. A shell's fg sends no signal to a job that is running.
const foregroundPoll = 50 * time.Millisecond

// Suspend does what Ctrl-Z does, for a program whose mode has switched that key
// off. It restores the terminal, stops the job, and enters the mode again once
// the job runs in the foreground. Then it returns, and the program can redraw.
// With nested modes, the shell gets the settings from before the outermost.
//
// The job is stopped with SIGSTOP, because SIGTSTP no longer stops a Go program
// that has ever passed it to [signal.Notify]. A program that catches SIGTSTP can
// therefore call Suspend in response.
//
// In the session leader's own process group, as under "ssh -t host program", no
// shell could continue the job. There Suspend does nothing, just as Ctrl-Z does.
func (m *Mode) Suspend() error {
	if m == nil {
		return cause.Invalidf("nil *Mode")
	}
	stopped, err := m.stopJob()
	if !stopped {
		return err
	}
	return cmp.Or(m.resume(), err)
}

// stopJob gives the terminal back, stops the job and waits until it continues.
// It reports whether the mode needs to be entered again.
func (m *Mode) stopJob() (bool, error) {
	modes.Lock()
	defer modes.Unlock()
	if !slices.Contains(modes.active, m) {
		return false, m.terminal.fail("suspend", cause.Invalidf("the mode has been restored"))
	}
	if group, session := ownJob(); group == session {
		return false, nil
	}
	nest := m.nest()
	if !m.terminal.inBackground() {
		if err := m.set(&nest[0].saved); err != nil {
			return false, err
		}
	}
	for _, mode := range nest {
		mode.suspended = true
	}

	// The stop can reach this thread late, so only SIGCONT says that it is over.
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	if err := syscall.Kill(0, syscall.SIGSTOP); err != nil {
		return true, m.terminal.fail("suspend", err)
	}
	<-continued
	return true, nil
}

// resume enters the innermost mode of m's terminal again as soon as the job is
// in the foreground. Any earlier, it would overwrite the shell's settings or be
// stopped by SIGTTOU, and a stopped job cannot act on a kill.
func (m *Mode) resume() error {
	for {
		if done, err := m.tryResume(); done {
			return err
		}
		time.Sleep(foregroundPoll)
	}
}

func (m *Mode) tryResume() (done bool, err error) {
	modes.Lock()
	defer modes.Unlock()
	nest := m.nest()
	if len(nest) == 0 {
		return true, nil
	}
	background := m.terminal.inBackground()
	for _, mode := range nest {
		mode.suspended = background
	}
	if background {
		return false, nil
	}
	return true, m.set(&nest[len(nest)-1].entered)
}
