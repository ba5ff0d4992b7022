//go:build unix

package termios_test

import (
	"errors"
	"runtime"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestEverySpeedComesBack(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	try := func(in, out termios.Speed) {
		if !PTYKeeps(in, out) {
			return
		}
		want := [2]termios.Speed{in, out}
		Change(t, slave, Speeds(in, out))
		Equal(t, "the kernel's speeds", KernelSpeeds(t, slave), want)
		got := GetAttr(t, slave)
		Equal(t, "read back", [2]termios.Speed{termios.Cfgetispeed(&got), termios.Cfgetospeed(&got)}, want)
		Equal(t, "speed bits in Cflag", got.Cflag&SpeedBits, 0)
	}
	for _, s := range append([]termios.Speed{1, 13, 31, 4096, 4098, 31250, 250000, 1<<32 - 1}, TableSpeeds...) {
		try(s, s)
	}
	r := Seeded()
	for range 1000 {
		s := RandomSpeed(r)
		try(s, s)
		try(RandomSpeed(r), s)
	}
}

func TestSettersChangeOneDirection(t *testing.T) {
	t.Parallel()
	var s termios.Termios
	Check(t, termios.Cfsetispeed(&s, termios.B1200))
	Equal(t, "after Cfsetispeed", s, termios.Termios{Ispeed: 1200})
	Check(t, termios.Cfsetospeed(&s, termios.EXTA))
	Equal(t, "after Cfsetospeed", s, termios.Termios{Ispeed: 1200, Ospeed: 19200})
}

func TestInputSpeedZeroFollowsOutput(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	Change(t, slave, func(s *termios.Termios) {
		Check(t, termios.Cfsetispeed(s, 0))
		Check(t, termios.Cfsetospeed(s, 2400))
		Equal(t, "Cfgetispeed", termios.Cfgetispeed(s), 0)
	})
	Equal(t, "the kernel's speeds", KernelSpeeds(t, slave), [2]termios.Speed{2400, 2400})
}

func TestSpeedZero(t *testing.T) {
	t.Parallel()
	NeedSpeeds(t, 0, 0)
	_, slave := OpenPTY(t)
	Change(t, slave, Speeds(termios.B0, termios.B0))
	Equal(t, "the kernel's speeds", KernelSpeeds(t, slave), [2]termios.Speed{})
	Equal(t, "read back", GetAttr(t, slave).Ospeed, 0)
}

func TestSpeedIsNotZeroAfterGet(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	got, want := GetAttr(t, slave), KernelSpeeds(t, slave)[1]
	if want == 0 || got.Ispeed != want || got.Ospeed != want {
		t.Errorf("got speeds %d and %d; the kernel says %d", got.Ispeed, got.Ospeed, want)
	}
}

func TestCustomSpeedIsRestored(t *testing.T) {
	t.Parallel()
	NeedSpeeds(t, 250000, 250000)
	_, slave := OpenPTY(t)
	Change(t, slave, Speeds(250000, 250000))
	want, saved := KernelState(t, slave), GetAttr(t, slave)
	for _, between := range []termios.Speed{9600, 31250} {
		Change(t, slave, Speeds(between, between))
		Check(t, termios.SetAttr(slave, termios.TCSANOW, saved))
		Equal(t, "the kernel's state", KernelState(t, slave), want)
	}
}

func TestInputSpeedDoesNotStayBehind(t *testing.T) {
	t.Parallel()
	NeedSpeeds(t, 31250, 74880)
	_, slave := OpenPTY(t)
	Change(t, slave, Speeds(31250, 74880))
	Change(t, slave, func(s *termios.Termios) { Check(t, s.SetSpeed(9600)) })
	Equal(t, "the kernel's speeds", KernelSpeeds(t, slave), [2]termios.Speed{9600, 9600})
}

func TestAbsurdSpeedsReachNoDriver(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "freebsd" && runtime.GOOS != "darwin" {
		t.Skip("only the drivers of FreeBSD and macOS overflow")
	}
	_, slave := OpenPTY(t)
	before, s := KernelState(t, slave), GetAttr(t, slave)
	for _, speed := range []termios.Speed{100_000_001, 1 << 29, 1 << 30, 1<<31 + 9600} {
		WantRefusal(t, s.SetSpeed(speed), "above 100000000")
		s.Ispeed, s.Ospeed = speed, speed
		WantRefusal(t, termios.SetAttr(slave, termios.TCSANOW, s), "above 100000000")
		WantError(t, "Apply", ErrorOf(termios.Apply(slave, termios.TCSANOW, s)), errors.ErrUnsupported)
	}
	Equal(t, "the kernel's state", KernelState(t, slave), before)
}
