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

func TestRejectedTextNamesALoneDifference(t *testing.T) {
	t.Parallel()
	for _, c := range [][3]string{
		{"9600", "9600 ispeed 1200", "input speed: want 9600, got 1200"},
		{"line 1", "", "line: want 1, got 0"},
	} {
		err := &termios.RejectedError{Want: parse(t, c[0]), Got: parse(t, c[1])}
		Equal(t, c[0]+" against "+c[1], err.Error(), c[2])
	}
}
