//go:build unix

package termios

import (
	"cmp"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/job"
)

// Suspend does what Ctrl-Z does, for a program whose mode has switched that key
// off. It restores the terminal and stops the job. Once the job runs in the
// foreground, it brings back the settings that were in force when it was called
// and returns, and the program can redraw. With nested modes, the shell gets the
// settings from before the outermost.
//
// The job gets SIGTSTP, so that a pager in the same pipeline can tidy up. Where
// no shell could continue it, as under "ssh -t host program" or in an orphaned
// process group, nothing stops and Suspend returns.
//
// A program that catches SIGTSTP can call Suspend in response, and does not get
// the signal again. Outside Linux its job is then stopped with SIGSTOP, as every
// job is on OpenBSD, Solaris and AIX; that stops an orphaned group too.
func (m *Mode) Suspend() error {
	if m == nil || m.terminal == nil {
		return cause.Invalid("nil *Mode")
	}
	t := m.terminal
	if t.key.controlling {
		changeWatchers(0, +1)
		defer changeWatchers(0, -1)
	}
	if left, err := t.leave(m); !left {
		return m.handle.report("suspend", err)
	}
	orphaned, err := job.Suspend()
	return m.handle.report("suspend", cmp.Or(err, t.resume(1, !orphaned)))
}

// leave gives the terminal back for a Suspend of m, if that is to go ahead.
func (t *terminal) leave(m *Mode) (left bool, err error) {
	t.lock()
	defer t.unlock()
	if !m.active {
		return false, cause.Invalid("the mode has been restored")
	}
	if !job.CanSuspend() {
		return false, nil
	}
	err = m.use(func(fd int) error {
		if !t.away && !t.inBackground(fd) {
			if err := getAttr(fd, &t.wanted); err != nil {
				return err
			}
		}
		return t.giveBack(fd, &t.modes[0].saved)
	})
	if err == nil {
		t.away = true
		t.suspends++
	}
	return err == nil, err
}

// resume puts the modes' settings back if the job has the terminal, and may wait
// for that. It ends so many Suspends, and leaves the work to any other in progress.
func (t *terminal) resume(suspends int, wait bool) (err error) {
	for {
		t.lock()
		if t.away && t.suspends == suspends {
			err = t.use(t.comeBack)
		}
		done := !wait || err != nil || !t.away || len(t.modes) == 0 || t.suspends != suspends
		if done {
			t.suspends -= suspends
		}
		if t.unlock(); done {
			return err
		}
		time.Sleep(job.Poll)
	}
}
