//go:build unix

package tty

import "testing"

func TestSelectorsBecomeRequests(t *testing.T) {
	const tiocseta, tiocsetaw, tiocsetaf = 0x802c7414, 0x802c7415, 0x802c7416
	for when, want := range map[int]uint{TCSANOW: tiocseta, TCSADRAIN: tiocsetaw, TCSAFLUSH | TCSASOFT: tiocsetaf} {
		if got := setRequest(tiocseta, when); got != want {
			t.Errorf("request for selector %#x = %#x, want %#x", when, got, want)
		}
	}
}

// SearchDevices is the fallback of Name, for name_test.go.
var SearchDevices = searchDevices
