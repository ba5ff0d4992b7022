//go:build unix

package termios_test

import (
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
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
	LinuxOnly(t, "elsewhere a new pty's settings depend on the release")
	_, slave := OpenPTY(t)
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
