//go:build unix

package serial

import (
	"context"
	"time"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// modemPause is the time between two looks at the modem lines.
const modemPause = 10 * time.Millisecond

// WaitModem waits until one of the TIOCM bits in lines changes, and returns all the
// bits that are then asserted.
func WaitModem(ctx context.Context, h tty.Handle, lines int) (int, error) {
	var asserted int
	if err := within(ctx, grace, func() (err error) { asserted, err = pollModem(ctx, h, lines); return err }); err != nil {
		return 0, err
	}
	return asserted, nil
}

func pollModem(ctx context.Context, h tty.Handle, lines int) (int, error) {
	var first, now modemState
	err := h.Use(func(fd int) (err error) { first, err = watchModem(fd); return err })
	looks := time.NewTicker(modemPause)
	defer looks.Stop()
	for err == nil {
		select {
		case <-ctx.Done():
			return 0, ctx.Err()
		case <-looks.C:
		}
		err = h.Use(func(fd int) (err error) { now, err = first.next(fd); return err })
		if err == nil && now.changedSince(first)&lines != 0 {
			return now.lines, nil
		}
	}
	return 0, err
}

// A modemState is what is known of the modem lines at one moment.
type modemState struct {
	lines    int
	counters tty.Counters
	pulse    uint32 // how far a counter must move to show a pulse; 0 without counters

	catchingUp bool // the counters may yet move for earlier changes
}

// watchModem returns the state that later ones are compared with.
func watchModem(fd int) (s modemState, err error) {
	lines, err := tty.Modem(fd)
	if err == nil {
		s = startCounting(fd)
		s.lines = lines
	}
	return s, err
}

// next returns the current state. Call it no sooner than modemPause after watchModem. If the
// counters in s were still catching up, next also brings those up to date.
func (s *modemState) next(fd int) (now modemState, err error) {
	if now.pulse = s.pulse; s.pulse > 0 {
		now.counters, err = tty.GetCounters(fd)
	}
	if err != nil {
		return now, err
	}
	if s.catchingUp {
		s.counters, s.catchingUp = now.counters, false
	}
	now.lines, err = tty.Modem(fd)
	return now, err
}

// changedSince returns the lines that differ from before, or have had a pulse.
func (s modemState) changedSince(before modemState) int {
	changed := s.lines ^ before.lines
	for _, c := range [...]struct {
		line  int
		moved uint32
	}{
		{unix.TIOCM_CTS, s.counters.CTS - before.counters.CTS}, {unix.TIOCM_DSR, s.counters.DSR - before.counters.DSR},
		{unix.TIOCM_CD, s.counters.DCD - before.counters.DCD}, {unix.TIOCM_RI, s.counters.RI - before.counters.RI},
	} {
		if s.pulse > 0 && c.moved >= s.pulse {
			changed |= c.line
		}
	}
	return changed
}
