//go:build unix

package tty

import (
	"math"
	"testing"

	"golang.org/x/sys/unix"
)

// No UART in the guest can make a pulse, so the states are made up.
func TestPulsesShowInTheCounters(t *testing.T) {
	before := Counters{CTS: 7, DSR: math.MaxUint32}
	for _, c := range []struct {
		name string
		now  ModemState
		want int
	}{
		{"nothing", ModemState{counters: before, pulse: 1}, 0},
		{"a level", ModemState{Lines: unix.TIOCM_CD, counters: before, pulse: 0}, unix.TIOCM_CD},
		{"data", ModemState{counters: Counters{CTS: 7, DSR: math.MaxUint32, Rx: 9}, pulse: 1}, 0},
		{"a ring, of which a UART counts one edge", ModemState{counters: Counters{CTS: 7, DSR: math.MaxUint32, RI: 1}, pulse: 1}, unix.TIOCM_RI},
		{"a pulse across the wrap", ModemState{counters: Counters{CTS: 7, DSR: 1}, pulse: 2}, unix.TIOCM_DSR},
		{"two pulses", ModemState{counters: Counters{CTS: 9, DSR: math.MaxUint32, DCD: 2}, pulse: 2}, unix.TIOCM_CTS | unix.TIOCM_CD},
		{"a late count over USB", ModemState{counters: Counters{CTS: 8, DSR: math.MaxUint32}, pulse: 2}, 0},
	} {
		if got := c.now.ChangedSince(ModemState{counters: before}); got != c.want {
			t.Errorf("%s: got %#x, want %#x", c.name, got, c.want)
		}
	}
}
