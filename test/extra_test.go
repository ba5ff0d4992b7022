//go:build unix

package termios_test

import (
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestNegativeParityAndFlowControlAreRefused(t *testing.T) {
	t.Parallel()
	want := RandomTermios(Seeded())
	got := want
	WantRefusal(t, got.SetFrame(termios.Frame{DataBits: 8, Parity: -1, StopBits: 1}), "parity -1")
	WantRefusal(t, got.SetFlowControl(-1), "flow control -1")
	Equal(t, "settings", got, want)
}

func TestFlowControlInOneDirectionCounts(t *testing.T) {
	t.Parallel()
	for _, flags := range []termios.InputFlags{termios.IXON, termios.IXOFF} {
		Equal(t, flags.String(), termios.Termios{Iflag: flags}.FlowControl(), termios.FlowSoftware)
	}
}

func TestRejectedTextNamesAnInputSpeedThatWasNotAskedFor(t *testing.T) {
	t.Parallel()
	err := &termios.RejectedError{Want: parse(t, "9600"), Got: parse(t, "9600 ispeed 1200")}
	Equal(t, "text", err.Error(), "input speed: want 9600, got 1200")
}
