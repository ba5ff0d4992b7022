//go:build darwin || dragonfly || freebsd || netbsd || openbsd || linux

package bsd

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

// fakeMac stands in for a macOS terminal, as IOSerialFamily and xnu have it.
type fakeMac struct {
	t      *testing.T
	serial bool
	state  unix.Termios
	calls  []string
}

func (p *fakeMac) Get() (unix.Termios, error) { return p.state, nil }

func (p *fakeMac) Set(_ int, t unix.Termios) error {
	p.calls = append(p.calls, fmt.Sprint("set ", t.Ospeed))
	if t.Cflag&1 != 0 {
		t.Cflag, t.Ispeed, t.Ospeed = p.state.Cflag, p.state.Ispeed, p.state.Ospeed
	} else if p.serial && (t.Ispeed != t.Ospeed || !slices.Contains([]int{0, 75, 9600, 115200}, int(t.Ospeed))) {
		p.t.Errorf("tcsetattr got the speeds %d and %d", t.Ispeed, t.Ospeed)
		return syscall.EINVAL
	}
	p.state = t
	return nil
}

func (p *fakeMac) SetSpeed(s uint64) error {
	p.calls = append(p.calls, fmt.Sprint("ioss ", s))
	switch {
	case !p.serial:
		return syscall.ENOTTY
	case s > 3000000:
		return syscall.EINVAL
	}
	setSpeeds(&p.state.Ispeed, &p.state.Ospeed, s, s)
	return nil
}

func TestMacSpeeds(t *testing.T) {
	for _, c := range []struct {
		name         string
		serial       bool
		soft         bool
		was, in, out uint64
		calls        string
		refused      bool
	}{
		{"table rate", true, false, 250000, 0, 115200, "[set 115200]", false},
		{"custom rate", true, false, 115200, 0, 31251, "[set 115200 ioss 31251]", false},
		{"get then set", true, false, 250000, 250000, 250000, "[set 9600 ioss 250000]", false},
		{"soft", true, true, 250000, 250000, 250000, "[set 0]", false},
		{"too fast", true, false, 250000, 0, 5000000, "[set 9600 ioss 5000000 set 9600 ioss 250000]", true},
		{"split on a port", true, false, 9600, 1200, 75, "[set 9600 ioss 75 set 9600]", true},
		{"split on a pty", false, false, 9600, 1200, 250000, "[set 9600 ioss 250000 set 250000]", false},
	} {
		before := unix.Termios{Lflag: unix.ECHO}
		setSpeeds(&before.Ispeed, &before.Ospeed, c.was, c.was)
		port := &fakeMac{t: t, serial: c.serial, state: before}
		var request, want unix.Termios
		setSpeeds(&request.Ispeed, &request.Ospeed, c.in, c.out)
		setSpeeds(&want.Ispeed, &want.Ospeed, cmp.Or(c.in, c.out), c.out)
		Prepare(&request, c.soft)
		err := SetOnMac(port, 0, request)
		if c.refused {
			want = before
		}
		if (err != nil) != c.refused || c.refused && !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s: got error %v", c.name, err)
		}
		if calls := fmt.Sprint(port.calls); port.state != want || calls != c.calls {
			t.Errorf("%s: got %v after %s, want %v after %s", c.name, port.state, calls, want, c.calls)
		}
	}
}

func setSpeeds[K int32 | uint32 | uint64](ispeed, ospeed *K, in, out uint64) {
	*ispeed, *ospeed = K(in), K(out)
}
