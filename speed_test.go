//go:build unix

package termios_test

import (
	"testing"

	"github.com/termios/termios"
)

func TestEverySpeedComesBack(t *testing.T) {
	t.Parallel()
	_, slave := openPTY(t)
	try := func(in, out termios.Speed) {
		if !ptyKeeps(in, out) {
			return
		}
		want := [2]termios.Speed{in, out}
		change(t, slave, speeds(in, out))
		equal(t, "the kernel's speeds", kernelSpeeds(t, slave), want)
		got := getAttr(t, slave)
		equal(t, "read back", [2]termios.Speed{termios.Cfgetispeed(&got), termios.Cfgetospeed(&got)}, want)
		equal(t, "speed bits in Cflag", got.Cflag&speedBits, 0)
	}
	for _, s := range append([]termios.Speed{1, 13, 31, 4096, 4098, 31250, 250000, 1<<32 - 1}, tableSpeeds...) {
		try(s, s)
	}
	r := seeded()
	for range 1000 {
		s := randomSpeed(r)
		try(s, s)
		try(randomSpeed(r), s)
	}
}

func TestSettersChangeOneDirection(t *testing.T) {
	t.Parallel()
	var s termios.Termios
	check(t, termios.Cfsetispeed(&s, termios.B1200))
	equal(t, "after Cfsetispeed", s, termios.Termios{Ispeed: 1200})
	check(t, termios.Cfsetospeed(&s, termios.EXTA))
	equal(t, "after Cfsetospeed", s, termios.Termios{Ispeed: 1200, Ospeed: 19200})
}

func TestInputSpeedZeroFollowsOutput(t *testing.T) {
	t.Parallel()
	_, slave := openPTY(t)
	change(t, slave, func(s *termios.Termios) {
		check(t, termios.Cfsetispeed(s, 0))
		check(t, termios.Cfsetospeed(s, 2400))
		equal(t, "Cfgetispeed", termios.Cfgetispeed(s), 0)
	})
	equal(t, "the kernel's speeds", kernelSpeeds(t, slave), [2]termios.Speed{2400, 2400})
}

func TestSpeedZero(t *testing.T) {
	t.Parallel()
	linuxOnly(t, "other kernels hang a pty up or replace the speed")
	_, slave := openPTY(t)
	change(t, slave, speeds(termios.B0, termios.B0))
	equal(t, "the kernel's speeds", kernelSpeeds(t, slave), [2]termios.Speed{})
	equal(t, "read back", getAttr(t, slave).Ospeed, 0)
}

func TestSpeedIsNotZeroAfterGet(t *testing.T) {
	t.Parallel()
	_, slave := openPTY(t)
	got, want := getAttr(t, slave), kernelSpeeds(t, slave)[1]
	if want == 0 || got.Ispeed != want || got.Ospeed != want {
		t.Errorf("got speeds %d and %d; the kernel says %d", got.Ispeed, got.Ospeed, want)
	}
}

func TestCustomSpeedIsRestored(t *testing.T) {
	t.Parallel()
	needSpeeds(t, 250000, 250000)
	_, slave := openPTY(t)
	change(t, slave, speeds(250000, 250000))
	want, saved := kernelState(t, slave), getAttr(t, slave)
	for _, between := range []termios.Speed{9600, 31250} {
		change(t, slave, speeds(between, between))
		check(t, termios.SetAttr(slave, termios.TCSANOW, saved))
		equal(t, "the kernel's state", kernelState(t, slave), want)
	}
}

func TestInputSpeedDoesNotStayBehind(t *testing.T) {
	t.Parallel()
	needSpeeds(t, 31250, 74880)
	_, slave := openPTY(t)
	change(t, slave, speeds(31250, 74880))
	change(t, slave, func(s *termios.Termios) { check(t, s.SetSpeed(9600)) })
	equal(t, "the kernel's speeds", kernelSpeeds(t, slave), [2]termios.Speed{9600, 9600})
}
