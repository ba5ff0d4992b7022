//go:build unix

package termios_test

import (
	"testing"

	"github.com/termios/termios"
)

func TestRawPassesEveryByte(t *testing.T) {
	t.Parallel()
	master, slave := openPTY(t)
	change(t, slave, func(s *termios.Termios) {
		s.Iflag |= termios.INLCR | termios.IGNCR | termios.PARMRK | termios.ISTRIP
	})
	change(t, slave, termios.Cfmakeraw)
	for _, data := range []string{"\x61\x0d\x0a\xff", allBytes()} {
		write(t, master, data)
		expect(t, slave, data)
		write(t, slave, data)
		expect(t, master, data)
	}
	expectNothing(t, slave)
	expectNothing(t, master)
}

func TestCbreak(t *testing.T) {
	t.Parallel()
	master, slave := openPTY(t)
	change(t, slave, termios.Cfmakecbreak)
	write(t, master, "\x03") // taken as a signal, so it never arrives
	expectNothing(t, slave)
	write(t, master, "k")
	expect(t, slave, "k")
	write(t, slave, "\n")
	expect(t, master, "\r\n") // and no echo before it
}

func TestSaneIsANewTerminal(t *testing.T) {
	t.Parallel()
	linuxOnly(t, "elsewhere a new pty's settings depend on the release")
	_, slave := openPTY(t)
	want := kernelState(t, slave)
	r := seeded()
	for range 20 {
		s := randomTermios(r)
		s.Ispeed, s.Ospeed = 0, 0
		termios.Cfmakesane(&s)
		check(t, termios.SetAttr(slave, termios.TCSANOW, s))
		equal(t, "the kernel's state", kernelState(t, slave), want)
	}
}

func TestSaneEditsLinesAndKeepsSpeeds(t *testing.T) {
	t.Parallel()
	master, slave := rawPTY(t)
	change(t, slave, speeds(1200, 1200))
	change(t, slave, termios.Cfmakesane)
	write(t, master, "ax\x7fb\r")
	expect(t, slave, "ab\n")
	equal(t, "the kernel's speeds", kernelSpeeds(t, slave), [2]termios.Speed{1200, 1200})
}
