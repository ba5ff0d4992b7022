package termios_test

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestKernelFormOfSpeeds(t *testing.T) {
	t.Parallel()
	try := func(in, out termios.Speed, want uint32) {
		k, err := termios.Termios{Ispeed: in, Ospeed: out}.Unix()
		Check(t, err)
		Equal(t, fmt.Sprint("Cflag for ", in, " and ", out), k.Cflag, want)
	}
	for rate, code := range KernelCodes {
		try(rate, rate, code)
		try(0, rate, code)
		try(rate, 250000, code<<16|unix.BOTHER)
		try(250000, rate, unix.BOTHER<<16|code)
	}
	try(250000, 250000, unix.BOTHER)
}

func TestSpeedCodesAreRefused(t *testing.T) {
	t.Parallel()
	for rate, code := range KernelCodes {
		if rate == 0 {
			continue
		}
		for _, set := range []func(*termios.Termios, termios.Speed) error{
			termios.Cfsetispeed, termios.Cfsetospeed, termios.Cfsetspeed,
		} {
			var s termios.Termios
			WantRefusal(t, set(&s, termios.Speed(code)), fmt.Sprintf("unix.B%d,", rate))
			Equal(t, "settings", s, termios.Termios{})
		}
	}
}

func TestSpeedBitsInCflagAreRefused(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	before := KernelState(t, slave)
	for _, bits := range []termios.ControlFlags{unix.B9600, unix.B9600 << 16, unix.BOTHER} {
		s := GetAttr(t, slave)
		s.MakeRaw()
		s.Cflag |= bits
		WantRefusal(t, termios.SetAttr(slave, termios.TCSANOW, s), "SetSpeed")
		WantRefusal(t, ErrorOf(s.Unix()), "SetSpeed")
	}
	Equal(t, "the kernel's state", KernelState(t, slave), before)
}

func TestLineDisciplineByteSurvives(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	k := KernelState(t, slave)
	k.Line = 7
	Check(t, unix.IoctlSetTermios(Number(t, slave), unix.TCSETS, &k))
	Change(t, slave, termios.Cfmakeraw)
	Equal(t, "c_line", KernelState(t, slave).Line, 7)
}

// Under qemu-user termios2 really is missing. Elsewhere a seccomp filter
// answers for it, as sandboxes do.
func TestWithoutTermios2(t *testing.T) {
	t.Parallel()
	if strings.HasPrefix(runtime.GOARCH, "ppc64") {
		t.Skip("ppc64 needs no termios2")
	}
	for _, errno := range []unix.Errno{unix.ENOSYS, unix.ENOTTY, unix.EINVAL, unix.EACCES, unix.EPERM} {
		got := Succeed(t, child("no-termios2", fmt.Sprint(int(errno))))
		Equal(t, errno.Error(), got, "raw: <nil>; custom is unsupported: true; speed: 115200; canonical: false\n")
	}
}

func TestFailedRestoreCanBeTriedAgain(t *testing.T) {
	t.Parallel()
	if strings.HasPrefix(runtime.GOARCH, "ppc64") || Emulator != "" {
		t.Skip("the failure comes from a filter on termios2")
	}
	Equal(t, "output", Succeed(t, child("restore-twice")), "true 9600;<nil> 250000;")
}

func TestFromUnixNeverHangsUp(t *testing.T) {
	t.Parallel()
	for _, want := range [][2]termios.Speed{{250000, 250000}, {31250, 9600}, {9600, 250000}} {
		NeedSpeeds(t, want[0], want[1])
		_, slave := OpenPTY(t)
		Change(t, slave, Speeds(want[0], want[1]))
		k := KernelState(t, slave)
		k.Ispeed, k.Ospeed = 0, 0 // as TCGETS leaves them, except on ppc64
		s := termios.FromUnix(k)
		s.MakeSane()
		Check(t, s.Set("-echo"))
		WantRefusal(t, termios.SetAttr(slave, termios.TCSANOW, s), "GetAttr")
		WantRefusal(t, ErrorOf(termios.Apply(slave, termios.TCSANOW, s)), "GetAttr")
		WantRefusal(t, ErrorOf(s.Unix()), "GetAttr")
		WantRefusal(t, termios.SetAttr(slave, termios.TCSANOW, parse(t, s.String())), "speed")
		Check(t, ErrorOf(termios.Apply(slave, termios.TCSANOW|termios.TCSASOFT, s)))
		Equal(t, "the kernel's speeds", KernelSpeeds(t, slave), want)

		for _, set := range []func(*termios.Termios){
			Speeds(1200, 1200),
			func(s *termios.Termios) { Check(t, s.SetSpeed(1200)) },
			func(s *termios.Termios) { Check(t, s.Set("1200")) },
		} {
			mended := s
			set(&mended)
			Check(t, termios.SetAttr(slave, termios.TCSANOW, mended))
			Equal(t, "once a speed is set", KernelSpeeds(t, slave), [2]termios.Speed{1200, 1200})
		}

		Check(t, s.Set("1200"))
		Equal(t, "stored once it has a speed", parse(t, s.String()), s)
	}
}

// In C, an input speed of 0 means the output speed.
func TestEnterWithAnInputRateOfZero(t *testing.T) {
	t.Parallel()
	NeedSpeeds(t, 250000, 250000)
	_, slave := OpenPTY(t)
	k := KernelState(t, slave)
	k.Cflag, k.Ispeed = k.Cflag|unix.BOTHER<<unix.IBSHIFT, 0
	Check(t, unix.IoctlSetTermios(Number(t, slave), SetTermios2, &k))
	before := KernelState(t, slave)
	Check(t, enter(t, slave, termios.Cfmakeraw).Restore())
	Equal(t, "the kernel's state", KernelState(t, slave), before)
}

// refuseTermios2 makes the calling thread's termios2 requests fail with errno.
func refuseTermios2(errno unix.Errno) { refuseRequests(errno, thisThread, GetTermios2, SetTermios2) }

func init() {
	roles["no-termios2"] = func(args []string) {
		runtime.LockOSThread()
		if Emulator == "" {
			var errno unix.Errno
			Must(fmt.Sscan(args[0], &errno))
			refuseTermios2(errno)
		}
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		s := Must(termios.GetAttr(slave))
		s.MakeRaw()
		MustDo(s.SetSpeed(115200))
		rawErr := termios.SetAttr(slave, termios.TCSANOW, s)
		s.MakeSane()
		MustDo(s.SetSpeed(250000))
		customErr := termios.SetAttr(slave, termios.TCSANOW, s)
		s = Must(termios.GetAttr(slave))
		fmt.Printf("raw: %v; custom is unsupported: %t; speed: %d; canonical: %t\n",
			rawErr, errors.Is(customErr, errors.ErrUnsupported), s.Ospeed, s.Lflag&termios.ICANON != 0)
		MustDo(master.Close())
	}
	roles["restore-twice"] = func([]string) {
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		s := Must(termios.GetAttr(slave))
		MustDo(errors.Join(s.SetSpeed(250000), termios.SetAttr(slave, termios.TCSANOW, s)))
		mode := Must(termios.Enter(slave, Speeds(9600, 9600)))
		err = <-Start(func() error {
			runtime.LockOSThread() // for good, so that the filter ends with the goroutine
			refuseTermios2(unix.EPERM)
			return mode.Restore()
		})
		say(errors.Is(err, unix.EPERM), Must(termios.GetAttr(slave)).Ospeed)
		say(mode.Restore(), Must(termios.GetAttr(slave)).Ospeed)
		MustDo(master.Close())
	}
}
