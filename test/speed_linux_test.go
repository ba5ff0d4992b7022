package termios_test

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"unsafe"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/tty"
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

func init() {
	roles["no-termios2"] = func(args []string) {
		runtime.LockOSThread()
		if Emulator == "" {
			var errno uint32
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
}

// refuseTermios2 makes the calling thread's termios2 requests fail with errno.
func refuseTermios2(errno uint32) {
	requestOffset := uint32(24) // the low half of seccomp_data.args[1]
	if one := uint16(1); *(*byte)(unsafe.Pointer(&one)) == 0 {
		requestOffset += 4
	}
	const load, ifEqual, ret = unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, unix.BPF_JMP | unix.BPF_JEQ, unix.BPF_RET
	filter := []unix.SockFilter{
		{Code: load},
		{Code: ifEqual, K: unix.SYS_IOCTL, Jf: 4},
		{Code: load, K: requestOffset},
		{Code: ifEqual, K: tty.GetTermios2, Jt: 1},
		{Code: ifEqual, K: tty.SetTermios2, Jf: 1},
		{Code: ret, K: unix.SECCOMP_RET_ERRNO | errno},
		{Code: ret, K: unix.SECCOMP_RET_ALLOW},
	}
	program := unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	MustDo(unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0))
	if _, _, errno := unix.Syscall(unix.SYS_PRCTL, unix.PR_SET_SECCOMP, unix.SECCOMP_MODE_FILTER, uintptr(unsafe.Pointer(&program))); errno != 0 {
		MustDo(errno)
	}
}

func TestFailedRestoreCanBeTriedAgain(t *testing.T) {
	t.Parallel()
	if strings.HasPrefix(runtime.GOARCH, "ppc64") || Emulator != "" {
		t.Skip("the failure comes from a filter on termios2")
	}
	Equal(t, "output", Succeed(t, child("restore-twice")), "true 9600;<nil> 250000;")
}

func init() {
	roles["restore-twice"] = func([]string) {
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		s := Must(termios.GetAttr(slave))
		MustDo(errors.Join(s.SetSpeed(250000), termios.SetAttr(slave, termios.TCSANOW, s)))
		mode := Must(termios.Enter(slave, Speeds(9600, 9600)))
		err = <-Start(func() error {
			runtime.LockOSThread() // for good, so that the filter ends with the goroutine
			refuseTermios2(uint32(unix.EPERM))
			return mode.Restore()
		})
		say(errors.Is(err, unix.EPERM), Must(termios.GetAttr(slave)).Ospeed)
		say(mode.Restore(), Must(termios.GetAttr(slave)).Ospeed)
		MustDo(master.Close())
	}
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
	}
}
