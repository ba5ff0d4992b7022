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
		{"nothing", ModemState{0, before, 1}, 0},
		{"a level", ModemState{unix.TIOCM_CD, before, 0}, unix.TIOCM_CD},
		{"data", ModemState{0, Counters{CTS: 7, DSR: math.MaxUint32, Rx: 9}, 1}, 0},
		{"a ring, of which a UART counts one edge", ModemState{0, Counters{CTS: 7, DSR: math.MaxUint32, RI: 1}, 1}, unix.TIOCM_RI},
		{"a pulse across the wrap", ModemState{0, Counters{CTS: 7, DSR: 1}, 2}, unix.TIOCM_DSR},
		{"two pulses", ModemState{0, Counters{CTS: 9, DSR: math.MaxUint32, DCD: 2}, 2}, unix.TIOCM_CTS | unix.TIOCM_CD},
		{"a late count over USB", ModemState{0, Counters{CTS: 8, DSR: math.MaxUint32}, 2}, 0},
	} {
		if got := c.now.ChangedSince(ModemState{counters: before}); got != c.want {
			t.Errorf("%s: got %#x, want %#x", c.name, got, c.want)
		}
	}
}
