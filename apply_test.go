//go:build unix

package termios

import "testing"

// Linux's drivers never refuse a request whole, so one is made up. On the BSDs,
// TestGuestRefusalsReadAlike meets real ones.
func TestOnlyProvenCausesAreBlamed(t *testing.T) {
	uart := func(s Termios) bool {
		return s.Ospeed <= 115200 && s.inputSpeed() == s.Ospeed && s.Frame().DataBits > 5 && s.Cflag&CREAD != 0
	}
	before := Termios{Cflag: CS8 | CREAD | HUPCL, Ispeed: 9600, Ospeed: 9600}
	for _, c := range []struct {
		words   string
		accepts func(Termios) bool
		want    string
	}{
		{"250000 7E2 clocal -hupcl echo", uart, "speed: want 250000, got 9600"},
		{"19200 5N1 clocal", uart, "frame: want 5N1, got 8N1"},
		{"250000 -cread clocal", uart, "speed: want 250000, got 9600; cread: want off, got on"},
		{"ospeed 38400", uart, "input speed: want 9600, got 38400"},
		{"19200 7E1 echo", func(s Termios) bool { return s.Lflag&ECHO == 0 }, ""},
		{"19200 7E1", func(Termios) bool { return false }, ""},
	} {
		want := before
		if err := want.Set(c.words); err != nil {
			t.Fatal(err)
		}
		rejected := RejectedError{Want: want, Got: acceptedPart(before, want, c.accepts)}
		if got := rejected.Error(); got != c.want {
			t.Errorf("%s: got %q, want %q", c.words, got, c.want)
		}
	}
}
