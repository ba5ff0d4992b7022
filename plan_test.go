//go:build unix

package termios

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"syscall"
	"testing"
)

func TestPlanBSD(t *testing.T) {
	for _, c := range []struct {
		when     When
		in, want Termios
	}{
		{TCSANOW, Termios{Ispeed: 75, Ospeed: 1200}, Termios{Ispeed: 75, Ospeed: 1200}},
		{TCSADRAIN, Termios{Ospeed: 250000}, Termios{Ispeed: 250000, Ospeed: 250000}},
		{TCSANOW, Termios{Ispeed: 9600}, Termios{}},
		{TCSAFLUSH | TCSASOFT, Termios{Cflag: CS8, Ospeed: math.MaxUint32}, Termios{Cflag: CS8 | 1}},
	} {
		if got := planBSD(c.when, c.in); got != c.want {
			t.Errorf("planBSD(%v, %v) = %v, want %v", c.when, c.in, got, c.want)
		}
	}
}

func TestSelectorsBecomeBSDArguments(t *testing.T) {
	const tiocseta, tiocsetaw, tiocsetaf = 0x802c7414, 0x802c7415, 0x802c7416
	for when, want := range map[When]uint{TCSANOW: tiocseta, TCSADRAIN: tiocsetaw, TCSAFLUSH | TCSASOFT: tiocsetaf} {
		if got := when.request(tiocseta); got != want {
			t.Errorf("request for %v = %#x, want %#x", when, got, want)
		}
	}
	for queue, want := range map[Queue]int{TCIFLUSH: 1, TCOFLUSH: 2, TCIOFLUSH: 3} {
		if got := bsdFlushBits(queue); got != want {
			t.Errorf("TIOCFLUSH argument for %v = %d, want %d", queue, got, want)
		}
	}
	var s Termios
	s.Cc[VSTOP], s.Cc[VSTART] = 's', VDISABLE
	if char, enabled := flowChar(&s, TCIOFF); char != 's' || !enabled {
		t.Errorf("TCIOFF sends %q, %t", char, enabled)
	}
	if _, enabled := flowChar(&s, TCION); enabled {
		t.Error("TCION sends a disabled character")
	}
}

func TestSpeedMustFitTheField(t *testing.T) {
	if err := errors.Join(checkSpeedFits(math.MaxInt32, int32(0)), checkSpeedFits(math.MaxUint32, uint32(0))); err != nil {
		t.Error(err)
	}
	if err := checkSpeedFits(math.MaxInt32+1, int32(0)); !errors.Is(err, syscall.EINVAL) {
		t.Errorf("a speed that would turn negative gives %v", err)
	}
}

// fakeDarwin stands in for a macOS terminal, as IOSerialFamily and xnu have it.
type fakeDarwin struct {
	t      *testing.T
	serial bool
	state  Termios
	calls  []string
}

func (p *fakeDarwin) get() (Termios, error) { return p.state, nil }

func (p *fakeDarwin) set(_ When, t Termios) error {
	p.calls = append(p.calls, fmt.Sprint("set ", t.Ospeed))
	if t.Cflag&1 != 0 {
		t.Cflag, t.Ispeed, t.Ospeed = p.state.Cflag, p.state.Ispeed, p.state.Ospeed
	} else if p.serial && (t.Ispeed != t.Ospeed || !slices.Contains([]Speed{0, 75, 9600, 115200}, t.Ospeed)) {
		p.t.Errorf("tcsetattr got the speeds %d and %d", t.Ispeed, t.Ospeed)
		return syscall.EINVAL
	}
	p.state = t
	return nil
}

func (p *fakeDarwin) setSpeed(s Speed) error {
	p.calls = append(p.calls, fmt.Sprint("ioss ", s))
	switch {
	case !p.serial:
		return syscall.ENOTTY
	case s > 3000000:
		return syscall.EINVAL
	}
	p.state.Ispeed, p.state.Ospeed = s, s
	return nil
}

func TestDarwinSpeeds(t *testing.T) {
	for _, c := range []struct {
		name         string
		serial       bool
		when         When
		was, in, out Speed
		calls        string
		refused      bool
	}{
		{"table rate", true, TCSANOW, 250000, 0, 115200, "[set 115200]", false},
		{"custom rate", true, TCSANOW, 115200, 0, 31251, "[set 115200 ioss 31251]", false},
		{"get then set", true, TCSANOW, 250000, 250000, 250000, "[set 9600 ioss 250000]", false},
		{"soft", true, TCSANOW | TCSASOFT, 250000, 250000, 250000, "[set 0]", false},
		{"too fast", true, TCSANOW, 250000, 0, 5000000, "[set 9600 ioss 5000000 set 9600 ioss 250000]", true},
		{"split on a port", true, TCSANOW, 9600, 1200, 75, "[set 9600 ioss 75 set 9600]", true},
		{"split on a pty", false, TCSANOW, 9600, 1200, 250000, "[set 9600 ioss 250000 set 250000]", false},
	} {
		before := Termios{Lflag: ECHO, Ispeed: c.was, Ospeed: c.was}
		port := &fakeDarwin{t: t, serial: c.serial, state: before}
		want := Termios{Ispeed: c.in, Ospeed: c.out}
		err := setDarwin(port, c.when, planBSD(c.when, want))
		want.Ispeed = want.inputSpeed()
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

func TestStreamsSpeedCodes(t *testing.T) {
	solaris, illumos := solarisSpeedCodes("solaris"), solarisSpeedCodes("illumos")
	for _, c := range []struct {
		coding  speedCoding
		in, out Speed
		want    uint32
	}{
		{aixSpeedCodes, 0, 0, 0xb0},
		{aixSpeedCodes, 9600, 9600, 0xbd},
		{aixSpeedCodes, 38400, 50, 0xf00b1},
		{solaris, 57600, 57600, 0x2000b0},
		{solaris, 921600, 115200, 0x6700b2},
		{illumos, 57600, 4000000, 0x6000bf},
	} {
		if got, err := c.coding.encode(0xb0, c.in, c.out); got != c.want || err != nil {
			t.Errorf("encode(%d, %d) = %#x, %v; want %#x", c.in, c.out, got, err, c.want)
		}
		if flags, in, out := c.coding.decode(c.want); flags != 0xb0 || in != c.in || out != c.out {
			t.Errorf("decode(%#x) = %#x, %d, %d", c.want, uint32(flags), in, out)
		}
	}
	for coding, speed := range map[speedCoding]Speed{aixSpeedCodes: 57600, solaris: 1000000, illumos: 250000} {
		_, inErr := coding.encode(0, speed, 9600)
		_, outErr := coding.encode(0, 9600, speed)
		if !errors.Is(inErr, errors.ErrUnsupported) || !errors.Is(outErr, syscall.EINVAL) {
			t.Errorf("speed %d gives %v and %v", speed, inErr, outErr)
		}
	}
	if _, err := illumos.encode(0x200000, 9600, 9600); !errors.Is(err, syscall.EINVAL) {
		t.Errorf("CBAUDEXT in Cflag gives %v", err)
	}
}
