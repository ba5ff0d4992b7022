//go:build unix

package termios_test

import (
	"errors"
	"runtime"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestSetFrameTouchesOnlyTheFrame(t *testing.T) {
	t.Parallel()
	stick := termios.ControlFlags(0)
	if runtime.GOOS == "linux" {
		stick = 0x40000000
	}
	r := Seeded()
	for data, size := range map[int]termios.ControlFlags{5: unix.CS5, 6: unix.CS6, 7: unix.CS7, 8: unix.CS8} {
		for stop, stopBit := range map[int]termios.ControlFlags{1: 0, 2: unix.CSTOPB} {
			for parity, parityBits := range []termios.ControlFlags{
				0, unix.PARENB | unix.PARODD, unix.PARENB, unix.PARENB | unix.PARODD | stick, unix.PARENB | stick,
			} {
				frame := termios.Frame{DataBits: data, Parity: termios.Parity(parity), StopBits: stop}
				want := RandomTermios(r)
				got := want
				if err := got.SetFrame(frame); frame.Parity >= termios.ParityMark && stick == 0 {
					WantError(t, frame.String(), err, errors.ErrUnsupported)
				} else {
					Check(t, err)
					want.Cflag &^= unix.CSIZE | unix.CSTOPB | unix.PARENB | unix.PARODD | stick
					want.Cflag |= size | stopBit | parityBits
					if parityBits != 0 {
						want.Iflag |= unix.INPCK
					}
					Equal(t, "Frame", got.Frame(), frame)
				}
				Equal(t, frame.String(), got, want)
			}
		}
	}
}

func TestBadFrames(t *testing.T) {
	t.Parallel()
	var s termios.Termios
	WantRefusal(t, s.SetFrame(termios.Frame{}), "data bits")
	WantRefusal(t, s.SetFrame(termios.Frame{DataBits: 8, Parity: 5, StopBits: 1}), "parity")
	WantRefusal(t, s.SetFrame(termios.Frame{DataBits: 8, StopBits: 3}), "stop bits")
	Equal(t, "settings", s, termios.Termios{})

	for text, cause := range map[string]string{
		"9N1": "data bits must", "4N1": "data bits must", "99999999999999999999N1": "data bits must",
		"8N3": "stop bits must", "8N0": "stop bits must", "8N1.5": "stop bits must", "8X1": "parity must",
		"": "as in 8N1", "8N": "as in 8N1", "N81": "as in 8N1", "8N1 x": "as in 8N1", "8N1,": "as in 8N1",
	} {
		WantRefusal(t, ErrorOf(termios.ParseFrame(text)), cause)
	}
}

func TestParseFrame(t *testing.T) {
	t.Parallel()
	for want, texts := range map[termios.Frame][]string{
		{DataBits: 8, Parity: termios.ParityNone, StopBits: 1}:  {"8N1", "8n1", "8-N-1", "8,N,1", "8/n/1", "8, N, 1", "\ufeff 8N1\r\n"},
		{DataBits: 7, Parity: termios.ParityEven, StopBits: 2}:  {"7E2", "7-e-2"},
		{DataBits: 6, Parity: termios.ParityOdd, StopBits: 1}:   {"6O1"},
		{DataBits: 5, Parity: termios.ParityMark, StopBits: 1}:  {"5M1"},
		{DataBits: 5, Parity: termios.ParityNone, StopBits: 2}:  {"5N2", "5N1.5", "5,n,1.5"},
		{DataBits: 8, Parity: termios.ParitySpace, StopBits: 2}: {"8S2"},
	} {
		Equal(t, "String", want.String(), texts[0])
		for _, text := range texts {
			got, err := termios.ParseFrame(text)
			Check(t, err)
			Equal(t, text, got, want)
		}
	}
}

func TestNegativeParityAndFlowControlAreRefused(t *testing.T) {
	t.Parallel()
	want := RandomTermios(Seeded())
	got := want
	WantRefusal(t, got.SetFrame(termios.Frame{DataBits: 8, Parity: -1, StopBits: 1}), "parity -1")
	WantRefusal(t, got.SetFlowControl(-1), "flow control -1")
	Equal(t, "settings", got, want)
}
