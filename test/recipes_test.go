//go:build unix

package termios_test

import (
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// The tests in this file try what docs/serial.md recommends.

func configureByRecipe(t *testing.T, port *os.File) {
	t.Helper()
	var s termios.Termios
	s.MakeRaw()
	Check(t, s.Set("115200 8N1 cread clocal hupcl start ^Q stop ^S"))
	Check(t, ErrorOf(termios.Apply(port, termios.TCSANOW, s)))
	Check(t, termios.Flush(port, termios.TCIFLUSH))
}

func inheritsNothing(t *testing.T, port, peer *os.File) {
	t.Helper()
	Change(t, port, func(s *termios.Termios) {
		s.Iflag, s.Oflag, s.Lflag = math.MaxUint32, math.MaxUint32, math.MaxUint32
		s.Cflag |= termios.PARENB | termios.PARODD | termios.CSTOPB
		Check(t, s.SetFlowControl(termios.FlowHardware))
		s.Iflag = math.MaxUint32
		if runtime.GOOS == "linux" {
			s.Cflag = math.MaxUint32 &^ SpeedBits
		}
		for i := range s.Cc {
			s.Cc[i] = 'x'
		}
	})
	configureByRecipe(t, port)
	k := KernelState(t, port)
	Equal(t, "Iflag, Oflag and Lflag", k.Iflag|k.Oflag|k.Lflag, 0)
	Equal(t, "Cflag", k.Cflag&^SpeedBits, unix.CS8|unix.CREAD|unix.CLOCAL|unix.HUPCL)
	Equal(t, "an inherited character", slices.Contains(k.Cc[:unix.VTIME+1], 'x'), false)
	Write(t, peer, AllBytes())
	Expect(t, port, AllBytes())
	Write(t, port, AllBytes())
	Expect(t, peer, AllBytes())
}

func TestRecipeInheritsNothing(t *testing.T) {
	t.Parallel()
	NeedSpeeds(t, 115200, 115200)
	master, slave := OpenPTY(t)
	inheritsNothing(t, slave, master)
}

func TestWireRecipeInheritsNothing(t *testing.T) {
	a, b := wire(t)
	inheritsNothing(t, a, b)
}

func TestRecipeDropsWhatArrivedBeforeApply(t *testing.T) {
	t.Parallel()
	NeedSpeeds(t, 115200, 115200)
	device, port := OpenPTY(t)
	Write(t, device, "early\r")
	Expect(t, device, "early\r\n") // echoed, and translated
	configureByRecipe(t, port)
	Write(t, device, "late\r")
	Expect(t, port, "late\r")
}

func TestReadThatDoesNotWait(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	buf := make([]byte, 2000)
	readNow := func() int {
		n := Must(termios.InputQueued(slave))
		if n > 0 {
			n = Must(slave.Read(buf))
		}
		return n
	}
	Equal(t, "with nothing waiting", readNow(), 0)
	Write(t, master, strings.Repeat("x", 1000))
	Eventually(t, "all has arrived", func() bool { return Must(termios.InputQueued(slave)) == 1000 })
	Check(t, slave.SetReadDeadline(time.Now()))
	WantError(t, "past the deadline", ErrorOf(slave.Read(buf)), os.ErrDeadlineExceeded)
	Check(t, slave.SetReadDeadline(time.Time{}))
	Equal(t, "with input waiting", readNow(), 1000)
}
