//go:build unix

package serial

import (
	"math"
	"testing"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// No UART in the guest can make a pulse, so the states are made up.
func TestPulsesShowInTheCounters(t *testing.T) {
	before := tty.Counters{CTS: 7, DSR: math.MaxUint32}
	for _, c := range []struct {
		name string
		now  modemState
		want int
	}{
		{"nothing", modemState{counters: before, pulse: 1}, 0},
		{"a level", modemState{lines: unix.TIOCM_CD, counters: before, pulse: 0}, unix.TIOCM_CD},
		{"data", modemState{counters: tty.Counters{CTS: 7, DSR: math.MaxUint32, Rx: 9}, pulse: 1}, 0},
		{"a ring, of which a UART counts one edge", modemState{counters: tty.Counters{CTS: 7, DSR: math.MaxUint32, RI: 1}, pulse: 1}, unix.TIOCM_RI},
		{"a pulse across the wrap", modemState{counters: tty.Counters{CTS: 7, DSR: 1}, pulse: 2}, unix.TIOCM_DSR},
		{"two pulses", modemState{counters: tty.Counters{CTS: 9, DSR: math.MaxUint32, DCD: 2}, pulse: 2}, unix.TIOCM_CTS | unix.TIOCM_CD},
		{"a late count over USB", modemState{counters: tty.Counters{CTS: 8, DSR: math.MaxUint32}, pulse: 2}, 0},
	} {
		if got := c.now.changedSince(modemState{counters: before}); got != c.want {
			t.Errorf("%s: got %#x, want %#x", c.name, got, c.want)
		}
	}
}
