//go:build unix

package termios

import (
	"errors"
	"fmt"
	"testing"
)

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
		{"ispeed 1200 -cread", func(s Termios) bool { return s.Cflag&CREAD != 0 }, "cread: want off, got on"},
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

func TestCauseIsGivenOnlyWhereItFits(t *testing.T) {
	const why = "the chip's limit"
	speeds := func(in, out Speed) Termios { return Termios{Ispeed: in, Ospeed: out} }
	for _, c := range []struct {
		want, got Termios
		text      string
	}{
		{speeds(9600, 9600), speeds(4800, 4800), "speed: want 9600, got 4800 (" + why + ")"},
		{speeds(1200, 9600), speeds(9600, 9600), "input speed: want 1200, got 9600 " +
			"(this driver has one speed for both directions; set both, with SetSpeed or the bare word 9600)"},
		{speeds(1200, 9600), speeds(2400, 9600), "input speed: want 1200, got 2400"},
		{speeds(9600, 9600), Termios{Lflag: ECHO, Ispeed: 9600, Ospeed: 9600}, "echo: want off, got on"},
		{speeds(9600, 0), Termios{Lflag: ECHO}, "echo: want off, got on"},
	} {
		if err := rejection(c.want, c.got, why); !errors.As(err, new(*RejectedError)) || err.Error() != c.text {
			t.Errorf("got error %q, want a RejectedError and %q", err, c.text)
		}
	}
}

// A refused Apply puts the output lines back, but must not fight the driver for RTS.
func TestHardwareFlowControlOwnsRTS(t *testing.T) {
	for kind, want := range map[FlowControl]ModemLines{FlowNone: DTR | RTS, FlowSoftware: DTR | RTS, FlowHardware: DTR} {
		var s Termios
		if s.SetFlowControl(kind) == nil && s.manualOutputs() != want { // AIX has no hardware flow control
			t.Errorf("with flow control %v: got %v, want %v", kind, s.manualOutputs(), want)
		}
	}
}

// A pty keeps every speed, so what a gadget or a console reads back is made up.
func TestWhatIsComparedOnAPortWithoutALine(t *testing.T) {
	for _, c := range []struct{ want, got, text string }{
		{"115200 ispeed 1200", "9600", ""},
		{"7E2 -inpck", "8N1", ""},
		{fmt.Sprint("cflag ", uint32(hardwareFlow)), "", ""},
		{"0", "9600", "speed: want 0, got 9600"},
		{"9600", "0", "speed: want 9600, got 0"},
		{"clocal", "", "clocal: want on, got off"},
	} {
		var want, got Termios
		if err := errors.Join(want.Set(c.want), got.Set(c.got)); err != nil {
			t.Fatal(err)
		}
		got.takeLineSettings(&want)
		if text := (&RejectedError{Want: want, Got: got}).Error(); text != c.text {
			t.Errorf("%s against %s: got %q, want %q", c.want, c.got, text, c.text)
		}
	}
}
