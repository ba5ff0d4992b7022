//go:build unix

package termios_test

import (
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestRawPassesEveryByte(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	Change(t, slave, func(s *termios.Termios) {
		s.Iflag |= termios.INLCR | termios.IGNCR | termios.PARMRK | termios.ISTRIP
	})
	Change(t, slave, termios.Cfmakeraw)
	for _, data := range []string{"\x61\x0d\x0a\xff", AllBytes()} {
		Write(t, master, data)
		Expect(t, slave, data)
		Write(t, slave, data)
		Expect(t, master, data)
	}
	ExpectNothing(t, slave)
	ExpectNothing(t, master)
}

func TestCbreak(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	Change(t, slave, termios.Cfmakecbreak)
	Write(t, master, "\x03") // taken as a signal, so it never arrives
	ExpectNothing(t, slave)
	Write(t, master, "k")
	Expect(t, slave, "k")
	Write(t, slave, "\n")
	Expect(t, master, "\r\n") // and no echo before it
}

func TestSaneIsANewTerminal(t *testing.T) {
	t.Parallel()
	if slices.Contains([]string{"solaris", "illumos", "aix"}, runtime.GOOS) {
		t.Skip("a new pty's settings come from the system's configuration")
	}
	_, slave := OpenPTY(t)
	if runtime.GOOS == "openbsd" || runtime.GOOS == "dragonfly" { // whose ptys start above the default speed
		Change(t, slave, Speeds(9600, 9600))
	}
	want := KernelState(t, slave)
	r := Seeded()
	for range 20 {
		s := RandomTermios(r)
		s.Ispeed, s.Ospeed = 0, 0
		termios.Cfmakesane(&s)
		Check(t, termios.SetAttr(slave, termios.TCSANOW, s))
		Equal(t, "the kernel's state", KernelState(t, slave), want)
	}
}

func TestSaneEditsLinesAndKeepsSpeeds(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Change(t, slave, Speeds(1200, 1200))
	Change(t, slave, termios.Cfmakesane)
	Write(t, master, "ax\x7fb\r")
	Expect(t, slave, "ab\n")
	Equal(t, "the kernel's speeds", KernelSpeeds(t, slave), [2]termios.Speed{1200, 1200})
}

func TestRawSendsNoBell(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Equal(t, "IMAXBEL", KernelState(t, slave).Iflag&unix.IMAXBEL, 0)
	Check(t, master.SetWriteDeadline(time.Now().Add(Moment)))
	_, _ = master.Write(make([]byte, 1<<17)) // as much as fits
	ExpectNothing(t, master)
}

func TestWireRawSendsNoBell(t *testing.T) {
	a, b := wire(t)
	Change(t, b, func(s *termios.Termios) { s.Iflag |= termios.IMAXBEL; s.MakeRaw() })
	Write(t, a, strings.Repeat("x", 30000)) // which b never reads
	Check(t, termios.Drain(a))
	ExpectNothing(t, a)
	for err := error(nil); err == nil; { // an emulated wire may still hold some of the bytes
		Check(t, b.SetReadDeadline(time.Now().Add(4*Moment)))
		_, err = b.Read(make([]byte, 4096))
	}
}

func TestTypedLineSurvivesLeavingRawMode(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	cooked := GetAttr(t, slave)
	cooked.Lflag &^= termios.ECHO
	for _, when := range []termios.When{termios.TCSANOW, termios.TCSADRAIN | termios.TCSASOFT} {
		Change(t, slave, termios.Cfmakeraw)
		Write(t, master, "ahead\n")
		WaitReadable(t, slave)
		Check(t, termios.SetAttr(slave, when, cooked))
		Expect(t, slave, "ahead\n")
	}

	Change(t, slave, func(s *termios.Termios) { s.Lflag |= termios.ECHO })
	Write(t, master, "part")
	Expect(t, master, "part")
	Change(t, slave, func(*termios.Termios) {})
	Write(t, master, "\n")
	Expect(t, master, "\r\n") // and no second echo
}
