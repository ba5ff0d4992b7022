package termios_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"
	"unsafe"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// In these tests a seccomp filter refuses the requests that a sandbox does.

func inSandbox(t *testing.T, role string, args ...string) string {
	t.Helper()
	if Emulator != "" {
		t.Skip("qemu-user has no seccomp filters")
	}
	return Succeed(t, child(role, args...))
}

func TestCloseInASandboxLosesNothing(t *testing.T) {
	t.Parallel()
	for _, sandbox := range []string{"Android", "gVisor"} {
		Equal(t, sandbox, inSandbox(t, "sandboxed-close", sandbox), "DrainContext: <nil>; Close: <nil>; read: 8000\n")
	}
}

func TestRequestsThatGVisorLacks(t *testing.T) {
	t.Parallel()
	Equal(t, "errors that do not match", inSandbox(t, "sandboxed-calls"), "")
}

// A pty cannot show the difference between TCSANOW and TCSADRAIN, so each request gets an errno of its own.
func TestSelectorsBecomeRequests(t *testing.T) {
	t.Parallel()
	Equal(t, "requests at 9600, at 250000 and with TCSASOFT", inSandbox(t, "selectors"),
		"TCSANOW: TCSETS TCSETS TCSETS\nTCSADRAIN: TCSETSW TCSETSW TCSETSW\nTCSAFLUSH: TCSETSF TCSETSF TCSETSF\n")
}

func init() {
	roles["selectors"] = func([]string) {
		runtime.LockOSThread()
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		s := Must(termios.GetAttr(slave))
		names := map[error]string{unix.EDOM: "TCSETS", unix.EXDEV: "TCSETSW", unix.EMLINK: "TCSETSF"}
		// ppc64 has no names for TCSETSW2 and TCSETSF2, which follow TCSETS2.
		refuseRequests(unix.EDOM, thisThread, unix.TCSETS, SetTermios2)
		refuseRequests(unix.EXDEV, thisThread, unix.TCSETSW, SetTermios2+1)
		refuseRequests(unix.EMLINK, thisThread, unix.TCSETSF, SetTermios2+2)
		request := func(when termios.When, speed termios.Speed) string {
			MustDo(s.SetSpeed(speed))
			return names[errors.Unwrap(termios.SetAttr(slave, when, s))]
		}
		for _, when := range []termios.When{termios.TCSANOW, termios.TCSADRAIN, termios.TCSAFLUSH} {
			fmt.Printf("%v: %s %s %s\n", when, request(when, 9600), request(when, 250000), request(when|termios.TCSASOFT, 9600))
		}
		MustDo(master.Close())
	}
}

// The BSDs' drivers refuse a request whole, with EINVAL or ERANGE.
func TestApplyNamesWhatMadeARequestFail(t *testing.T) {
	t.Parallel()
	if GetTermios2 == unix.TCGETS {
		t.Skip("the refusal comes from a filter on termios2, which ppc64 does not need")
	}
	for _, errno := range []unix.Errno{unix.EINVAL, unix.ERANGE} {
		got := inSandbox(t, "refused-whole", fmt.Sprint(int(errno)))
		Equal(t, errno.Error(), got, "speed: want 250000, got 38400; matches the errno: true; unchanged: true")
	}
}

func init() {
	roles["refused-whole"] = func(args []string) {
		runtime.LockOSThread()
		var errno unix.Errno
		Must(fmt.Sscan(args[0], &errno))
		refuseRequests(errno, thisThread, SetTermios2)
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		kernelState := func() unix.Termios { return *Must(unix.IoctlGetTermios(int(slave.Fd()), unix.TCGETS)) }
		before, s := kernelState(), Must(termios.GetAttr(slave))
		MustDo(s.Set("250000 clocal -echo"))
		_, err = termios.Apply(slave, termios.TCSANOW, s)
		var rejected *termios.RejectedError
		if !errors.As(err, &rejected) {
			MustDo(fmt.Errorf("got %v, want a RejectedError", err))
		}
		fmt.Printf("%v; matches the errno: %t; unchanged: %t", rejected, errors.Is(err, errno), kernelState() == before)
		MustDo(master.Close())
	}
}

// qemu-user reports success and drops the answer, as a filter with errno 0 does.
func TestSessionIsNeverZero(t *testing.T) {
	t.Parallel()
	Equal(t, "GetSession is unsupported", inSandbox(t, "dropped-session"), "true")
}

func TestOpenPTYOnAKernelThatCannotOpenAPeer(t *testing.T) {
	t.Parallel()
	Equal(t, "read from the master", inSandbox(t, "no-peer"), "hello")
}

func init() {
	roles["dropped-session"] = func([]string) {
		runtime.LockOSThread()
		master := Must(termios.OpenMaster())
		refuseRequests(0, thisThread, unix.TIOCGSID)
		fmt.Print(errors.Is(ErrorOf(termios.GetSession(master)), errors.ErrUnsupported))
	}
	roles["no-peer"] = func([]string) {
		runtime.LockOSThread()
		refuseRequests(unix.ENOTTY, thisThread, unix.TIOCGPTPEER)
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		Must(slave.WriteString("hello"))
		MustDo(errors.Join(slave.Close(), master.SetReadDeadline(time.Now().Add(Patience))))
		read, _ := io.ReadAll(master) // ends with EIO
		fmt.Print(string(read))
	}
}

func imitate(sandbox string) {
	runtime.LockOSThread()
	if sandbox == "Android" {
		refuseRequests(unix.EACCES, allThreads, unix.TCSBRK, unix.TCXONC, unix.TIOCSERGETLSR, unix.TIOCSBRK, unix.TIOCGSID, unix.TIOCEXCL)
	} else {
		refuseRequests(unix.ENOTTY, allThreads, unix.TCSBRK, unix.TCXONC, unix.TIOCSERGETLSR, unix.TCFLSH, unix.TCSETSF, unix.TIOCOUTQ)
	}
}

func init() {
	roles["sandboxed-close"] = func(args []string) {
		imitate(args[0])
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		Must(slave.WriteString(strings.Repeat("x", 8000)))
		drainErr := termios.DrainContext(context.Background(), slave)
		closeErr := termios.Close(context.Background(), slave)
		MustDo(master.SetReadDeadline(time.Now().Add(Patience)))
		read, _ := io.ReadAll(master) // ends with EIO
		fmt.Printf("DrainContext: %v; Close: %v; read: %d\n", drainErr, closeErr, len(read))
	}
	roles["sandboxed-calls"] = func([]string) {
		imitate("gVisor")
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		s := Must(termios.GetAttr(slave))
		for _, err := range []error{
			termios.Drain(slave), termios.Flush(slave, termios.TCIFLUSH), termios.Flow(slave, termios.TCOON),
			termios.SetAttr(slave, termios.TCSAFLUSH, s), termios.SetAttr(slave, termios.TCSAFLUSH|termios.TCSASOFT, s),
			ErrorOf(termios.Apply(slave, termios.TCSAFLUSH, s)),
		} {
			if !errors.Is(err, errors.ErrUnsupported) || !errors.Is(err, unix.ENOTTY) {
				fmt.Println(err)
			}
		}
		MustDo(master.Close())
	}
}

// refuseTermios2 makes the calling thread's termios2 requests fail with errno.
func refuseTermios2(errno unix.Errno) { refuseRequests(errno, thisThread, GetTermios2, SetTermios2) }

// The flags of seccomp that say to whom a filter applies.
const thisThread, allThreads = 0, unix.SECCOMP_FILTER_FLAG_TSYNC

// refuseRequests makes some ioctls fail with errno.
func refuseRequests(errno unix.Errno, threads uintptr, requests ...uint32) {
	requestOffset := uint32(24) // the low half of seccomp_data.args[1]
	if one := uint16(1); *(*byte)(unsafe.Pointer(&one)) == 0 {
		requestOffset += 4
	}
	const load, ifEqual, ret = unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, unix.BPF_JMP | unix.BPF_JEQ, unix.BPF_RET
	filter := []unix.SockFilter{
		{Code: load},
		{Code: ifEqual, K: unix.SYS_IOCTL, Jf: uint8(1 + 2*len(requests))},
		{Code: load, K: requestOffset},
	}
	for _, request := range requests {
		filter = append(filter, unix.SockFilter{Code: ifEqual, K: request, Jf: 1}, unix.SockFilter{Code: ret, K: unix.SECCOMP_RET_ERRNO | uint32(errno)})
	}
	filter = append(filter, unix.SockFilter{Code: ret, K: unix.SECCOMP_RET_ALLOW})
	program := unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	MustDo(unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0))
	if _, _, errno := unix.Syscall(unix.SYS_SECCOMP, unix.SECCOMP_SET_MODE_FILTER, threads, uintptr(unsafe.Pointer(&program))); errno != 0 {
		MustDo(errno)
	}
}
