//go:build darwin || dragonfly || freebsd || netbsd || openbsd || linux

package bsd

import (
	"errors"
	"math"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

func TestPrepare(t *testing.T) {
	for _, c := range []struct {
		soft     bool
		in, want unix.Termios
	}{
		{false, unix.Termios{Ispeed: 75, Ospeed: 1200}, unix.Termios{Ispeed: 75, Ospeed: 1200}},
		{false, unix.Termios{Ospeed: 250000}, unix.Termios{Ispeed: 250000, Ospeed: 250000}},
		{false, unix.Termios{Ispeed: 9600}, unix.Termios{}},
		{false, unix.Termios{Lflag: unix.ECHO | unix.PENDIN}, unix.Termios{Lflag: unix.ECHO}},
		{true, unix.Termios{Cflag: unix.CS8, Ospeed: math.MaxInt32}, unix.Termios{Cflag: unix.CS8 | 1}},
	} {
		got := c.in
		if Prepare(&got, c.soft); got != c.want {
			t.Errorf("Prepare(%v, %t) gives %v, want %v", c.in, c.soft, got, c.want)
		}
	}
}

func TestSelectorsBecomeArguments(t *testing.T) {
	for queue, want := range map[int]int{unix.TCIFLUSH: 1, unix.TCOFLUSH: 2, unix.TCIOFLUSH: 3} {
		if got := FlushBits(queue); got != want {
			t.Errorf("TIOCFLUSH argument for %v = %d, want %d", queue, got, want)
		}
	}
	var k unix.Termios
	k.Cc[unix.VSTOP], k.Cc[unix.VSTART] = 's', 0xff
	if char, enabled := FlowChar(&k, true); char != 's' || !enabled {
		t.Errorf("TCIOFF sends %q, %t", char, enabled)
	}
	if _, enabled := FlowChar(&k, false); enabled {
		t.Error("TCION sends a disabled character")
	}
}

func TestHighestSpeed(t *testing.T) {
	for goos, highest := range map[string]uint32{
		"darwin": 1e8, "freebsd": 1e8, "netbsd": math.MaxInt32, "openbsd": math.MaxInt32, "dragonfly": math.MaxUint32,
	} {
		if err := CheckSpeed(goos, highest); err != nil {
			t.Errorf("%s: %v", goos, err)
		}
		err := CheckSpeed(goos, highest+1)
		if refused := errors.Is(err, syscall.EINVAL) && errors.Is(err, errors.ErrUnsupported); !refused && highest < math.MaxUint32 {
			t.Errorf("%s: a speed above %d gives %v", goos, highest, err)
		}
	}
}

func TestPendinOnlyWhenEditingStarts(t *testing.T) {
	raw, cooked := unix.Termios{}, unix.Termios{Lflag: unix.ICANON}
	for _, c := range []struct {
		from, to unix.Termios
		want     bool
	}{{raw, cooked, true}, {cooked, cooked, false}, {cooked, raw, false}, {raw, raw, false}} {
		if KeepTypedInput(&c.to, &c.from); (c.to.Lflag&unix.PENDIN != 0) != c.want {
			t.Errorf("from Lflag %#x: got %#x", c.from.Lflag, c.to.Lflag)
		}
	}
}
