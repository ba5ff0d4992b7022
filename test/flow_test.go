//go:build unix

package termios_test

import (
	"runtime"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestFlowControlTouchesOnlyItself(t *testing.T) {
	t.Parallel()
	r := Seeded()
	for _, kind := range []termios.FlowControl{termios.FlowNone, termios.FlowHardware, termios.FlowSoftware} {
		if kind == termios.FlowHardware && runtime.GOOS == "aix" {
			continue
		}
		for range 50 {
			want := RandomTermios(r)
			got := want
			Check(t, got.SetFlowControl(kind))
			Equal(t, "FlowControl", got.FlowControl(), kind)
			want.Iflag &^= unix.IXON | unix.IXOFF | unix.IXANY
			if kind == termios.FlowSoftware {
				want.Iflag |= unix.IXON | unix.IXOFF
			}
			if runtime.GOOS != "linux" {
				want.Cflag = got.Cflag // several bits, which differ by system
			} else if want.Cflag &^= 0x80000000; kind == termios.FlowHardware {
				want.Cflag |= 0x80000000
			}
			Equal(t, kind.String(), got, want)
		}
	}
	WantRefusal(t, new(termios.Termios).SetFlowControl(3), "flow control 3")
}

func TestSoftwareFlowControlSuppliesMissingCharacters(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		kind         termios.FlowControl
		before, want [2]byte
	}{
		{termios.FlowSoftware, [2]byte{0, 0}, [2]byte{0x11, 0x13}},
		{termios.FlowSoftware, [2]byte{'q', 0}, [2]byte{'q', 0}},
		{termios.FlowSoftware, [2]byte{0, 's'}, [2]byte{0, 's'}},
		{termios.FlowNone, [2]byte{0, 0}, [2]byte{0, 0}},
	} {
		var s termios.Termios
		s.Cc[termios.VSTART], s.Cc[termios.VSTOP] = c.before[0], c.before[1]
		Check(t, s.SetFlowControl(c.kind))
		Equal(t, "START and STOP", [2]byte{s.Cc[unix.VSTART], s.Cc[unix.VSTOP]}, c.want)
	}
}

func TestSoftwareFlowControlPausesOutput(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Change(t, slave, func(s *termios.Termios) {
		s.Cc[termios.VSTART], s.Cc[termios.VSTOP] = 0, 0 // as in a zero Termios
		Check(t, s.SetFlowControl(termios.FlowSoftware))
	})
	Write(t, master, "\x13da\x00ta")
	Expect(t, slave, "da\x00ta")
	done := Start(func() error { return ErrorOf(slave.WriteString("held")) })
	ExpectNothing(t, master)
	Write(t, master, "\x11")
	Expect(t, master, "held")
	Check(t, Await(t, done))
}

func TestOutputStopsAndRestarts(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Check(t, termios.Tcflow(slave, termios.TCOOFF))
	done := Start(func() error { return ErrorOf(slave.WriteString("held")) })
	ExpectNothing(t, master)
	Check(t, termios.Tcflow(slave, termios.TCOON))
	Expect(t, master, "held")
	Check(t, Await(t, done))
}

func TestStopAndStartReachTheMaster(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Check(t, termios.Flow(slave, termios.TCIOFF))
	if runtime.GOOS == "solaris" || runtime.GOOS == "illumos" { // whose ptys send neither
		Check(t, termios.Flow(slave, termios.TCION))
		ExpectNothing(t, master)
		return
	}
	Expect(t, master, "\x13")
	Check(t, termios.Flow(slave, termios.TCION))
	Expect(t, master, "\x11")

	Change(t, slave, func(s *termios.Termios) { s.Cc[termios.VSTOP], s.Cc[termios.VSTART] = termios.VDISABLE, 'q' })
	Check(t, termios.Flow(slave, termios.TCIOFF))
	Check(t, termios.Flow(slave, termios.TCION))
	Expect(t, master, "q")
}

func TestFlowControlInOneDirectionCounts(t *testing.T) {
	t.Parallel()
	for _, flags := range []termios.InputFlags{termios.IXON, termios.IXOFF} {
		Equal(t, flags.String(), termios.Termios{Iflag: flags}.FlowControl(), termios.FlowSoftware)
	}
}
