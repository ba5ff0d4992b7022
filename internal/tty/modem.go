//go:build unix

package tty

import "golang.org/x/sys/unix"

// Modem returns the TIOCM bits that are asserted.
func Modem(fd int) (int, error) {
	lines, err := IoctlInt(fd, unix.TIOCMGET, 0)
	return lines, optional(fd, "modem lines", err)
}

// SetModem asserts or drops some TIOCM bits.
func SetModem(fd, lines int, on bool) error {
	_, err := IoctlInt(fd, pick(on, unix.TIOCMBIS, unix.TIOCMBIC), lines)
	return optional(fd, "modem lines", err)
}

// SetModemOutputs sets DTR and RTS in one request. It keeps the other bits,
// because clearing OUT2 would switch off the interrupt of a PC's UART.
func SetModemOutputs(fd, lines int) error {
	now, err := Modem(fd)
	if err == nil {
		_, err = IoctlInt(fd, unix.TIOCMSET, now&^(unix.TIOCM_DTR|unix.TIOCM_RTS)|lines)
	}
	return optional(fd, "modem lines", err)
}

// A ModemState is what is known of the modem lines at one moment.
type ModemState struct {
	Lines    int
	counters Counters
	pulse    uint32 // how far a counter must move to show a pulse; 0 without counters

	catchingUp bool // the counters may yet move for earlier changes
}

// WatchModem returns the state that later ones are compared with.
func WatchModem(fd int) (s ModemState, err error) {
	lines, err := Modem(fd)
	if err == nil {
		s = startCounting(fd)
		s.Lines = lines
	}
	return s, err
}

// Next returns the current state. Call it no sooner than 10 ms after WatchModem. If the
// counters in s were still catching up, Next also brings those up to date.
func (s *ModemState) Next(fd int) (now ModemState, err error) {
	if now.pulse = s.pulse; s.pulse > 0 {
		now.counters, err = GetCounters(fd)
	}
	if err != nil {
		return now, err
	}
	if s.catchingUp {
		s.counters, s.catchingUp = now.counters, false
	}
	now.Lines, err = Modem(fd)
	return now, err
}

// ChangedSince returns the lines that differ from before, or have had a pulse.
func (s ModemState) ChangedSince(before ModemState) int {
	changed := s.Lines ^ before.Lines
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
