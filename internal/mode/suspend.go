//go:build unix

package mode

import (
	"cmp"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/job"
	"github.com/termios/termios/internal/tty"
)

// Suspend gives m's terminal back, stops the job, and enters the modes again once
// the job is in the foreground.
func (m *Mode) Suspend() error {
	t := m.terminal
	if t.key.controlling {
		countWatchers(0, +1)
		defer countWatchers(0, -1)
	}
	if goAhead, err := t.prepareToStop(m); !goAhead {
		return err
	}
	stopped, err := job.Suspend()

	t.lock()
	t.stopping--
	err = cmp.Or(err, t.reenter())
	t.unlock()
	if !stopped || err != nil {
		// Probably no shell will bring the job to the foreground, so do not wait for it.
		go func() { _ = t.awaitReentry() }()
		return err
	}
	return t.awaitReentry()
}

// prepareToStop gives the terminal back, if the Suspend of m is to go ahead. It takes
// the lock itself.
func (t *terminal) prepareToStop(m *Mode) (goAhead bool, err error) {
	t.lock()
	defer t.unlock()
	if !m.active {
		return false, cause.Invalid("the mode has been restored")
	}
	if !job.CanSuspend() {
		return false, nil
	}
	err = m.descriptor.use(func(fd int) error {
		// Keep what the program has set since Enter, too.
		if t.state == inForce && !t.inBackground(fd) {
			if err := tty.GetAttr(fd, &t.wanted); err != nil {
				return err
			}
		}
		return t.giveBack(fd)
	})
	if err == nil {
		t.state = givenBack
		t.stopping++
	}
	return err == nil, err
}
