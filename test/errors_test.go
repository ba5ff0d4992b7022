//go:build unix

package termios_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func everyCallFails[D termios.Descriptor](t *testing.T, d D, path string, want ...error) {
	t.Helper()
	Equal(t, "IsTerminal of "+path, termios.IsTerminal(d), false)
	for _, speed := range []termios.Speed{9600, 74880} {
		var s termios.Termios
		if s.SetSpeed(speed) != nil {
			continue
		}
		for name, call := range everyCall(d, s) {
			err, what := call(), name+" on "+path
			if Emulator != "" && errors.Is(err, unix.ENOSYS) {
				continue // qemu-user refuses the request before it looks at the descriptor
			}
			WantError(t, what, err, want...)
			var pathErr *fs.PathError
			if !errors.As(err, &pathErr) || pathErr.Path != path || pathErr.Op == "" || errors.Is(err, errors.ErrUnsupported) {
				t.Errorf("%s: got %#v", what, err)
			}
		}
	}
}

func TestBadDescriptors(t *testing.T) {
	t.Parallel()
	_, closed := OpenPTY(t)
	Check(t, closed.Close())
	everyCallFails(t, closed, closed.Name(), os.ErrClosed)
	everyCallFails(t, (*os.File)(nil), "<nil>", os.ErrInvalid, unix.EINVAL, unix.EBADF)
	everyCallFails(t, new(os.File), "<nil>", os.ErrInvalid)
	everyCallFails(t, -1, "fd -1", unix.EBADF)
	everyCallFails(t, ^uintptr(0), "fd -1", unix.EBADF)
	everyCallFails(t, math.MaxInt32, "fd 2147483647", unix.EBADF)

	if strconv.IntSize == 64 {
		_, slave := OpenPTY(t)
		alias := int(int64(Number(t, slave)) + 1<<32)
		everyCallFails(t, alias, fmt.Sprint("fd ", alias), unix.EBADF)
	}
}

func TestClosedFileOutranksBadSettings(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "the bad settings are Linux's speed bits")
	_, closed := OpenPTY(t)
	Check(t, closed.Close())
	WantError(t, "SetAttr", termios.SetAttr(closed, termios.TCSANOW, termios.Termios{Cflag: SpeedBits}), os.ErrClosed)
}

func TestFilesThatAreNoTerminals(t *testing.T) {
	t.Parallel()
	regular, err := os.Create(filepath.Join(t.TempDir(), "file"))
	Check(t, err)
	pipe, otherEnd, err := os.Pipe()
	Check(t, err)
	socket, err := unix.Socket(unix.AF_UNIX, unix.SOCK_STREAM, 0)
	Check(t, err)
	null, err := os.Open(os.DevNull)
	Check(t, err)
	for _, f := range []*os.File{null, regular, pipe, otherEnd, os.NewFile(uintptr(socket), "socket")} {
		everyCallFails(t, f, f.Name(), unix.ENOTTY)
		Check(t, f.Close())
	}
}

func TestBadArgumentsChangeNothing(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Write(t, master, "kept")
	WaitReadable(t, slave)
	before, s := KernelState(t, slave), GetAttr(t, slave)
	s.MakeSane()
	var noContext context.Context
	for _, c := range []struct {
		err   error
		cause string
	}{
		{termios.Tcgetattr(slave, nil), "nil *Termios"},
		{termios.Tcsetattr(slave, termios.TCSAFLUSH, nil), "nil *Termios"},
		{termios.SetAttr(slave, termios.TCSAFLUSH+1, s), "unknown selector"},
		{termios.SetAttr(slave, termios.TCSANOW-1, s), "unknown selector"},
		{termios.SetAttr(slave, 7|termios.TCSASOFT, s), "unknown selector"},
		{ErrorOf(termios.Apply(slave, 99, s)), "unknown selector 99"},
		{termios.Flush(slave, termios.TCIFLUSH-1), "unknown queue"},
		{termios.Flush(slave, termios.TCIOFLUSH+1), "unknown queue"},
		{termios.Flow(slave, termios.TCOOFF-1), "unknown action"},
		{termios.Flow(slave, termios.TCION+1), "unknown action"},
		{termios.SendBreak(slave, -1), "negative duration -1ns"},
		{termios.Tcsendbreak(slave, -5), "negative duration -5ms"},
		{termios.Tcsendbreak(slave, math.MinInt), "duration"},
		{termios.DrainContext(noContext, slave), "nil context"},
		{termios.SetModem(slave, termios.DTR|termios.CTS, true), "cannot set CTS"},
		{termios.SetModemLines(slave, termios.RI), "cannot set RI"},
		{ErrorOf(termios.WaitModem(t.Context(), slave, termios.DTR|termios.DCD)), "cannot wait for DTR|DCD"},
		{ErrorOf(termios.WaitModem(t.Context(), slave, 0)), "cannot wait for 0"},
		{ErrorOf(termios.WaitModem(noContext, slave, termios.DCD)), "nil context"},
		{termios.SetRS485(slave, termios.RS485{DelayBeforeSend: -time.Second}), "delay -1s"},
		{termios.SetRS485(slave, termios.RS485{DelayAfterSend: 5}), "whole milliseconds"},
		{termios.SetRS485(slave, termios.RS485{DelayAfterSend: (math.MaxUint32 + 1) * time.Millisecond}), "fit in 32 bits"},
		{termios.SetForegroundGroup(slave, 0), "process group 0"},
		{ErrorOf(termios.Enter(slave, nil)), "nil change"},
	} {
		WantRefusal(t, c.err, c.cause)
		if pathErr := new(fs.PathError); !errors.As(c.err, &pathErr) || pathErr.Path != slave.Name() {
			t.Errorf("%v does not name the file", c.err)
		}
	}
	Equal(t, "the kernel's state", KernelState(t, slave), before)
	Expect(t, slave, "kept")
}

// Each of these would be valid if it were cut to fit.
func TestHugeArgumentsDoNotWrapAround(t *testing.T) {
	t.Parallel()
	if strconv.IntSize < 64 {
		t.Skip("an int cannot hold them here")
	}
	_, slave := OpenPTY(t)
	for _, milliseconds := range []int64{1 << 58, -1 << 58} {
		WantRefusal(t, termios.Tcsendbreak(slave, int(milliseconds)), "out of range")
	}
	WantRefusal(t, termios.SetForegroundGroup(slave, int(1<<32+int64(os.Getpid()))), "out of range")
}

func TestNilSettingsAreRefused(t *testing.T) {
	t.Parallel()
	var s *termios.Termios
	for _, err := range []error{
		s.SetSpeed(9600), termios.Cfsetispeed(s, 9600), termios.Cfsetospeed(s, 9600), termios.Cfsetspeed(s, 9600),
		s.SetFrame(termios.Frame{DataBits: 8, StopBits: 1}), s.SetFlowControl(termios.FlowNone), s.Set("echo"),
	} {
		WantRefusal(t, err, "nil *Termios")
	}
}

func TestFailedGetLeavesItsArgument(t *testing.T) {
	t.Parallel()
	want := RandomTermios(Seeded())
	got := want
	WantError(t, "Tcgetattr", termios.Tcgetattr(-1, &got), unix.EBADF)
	Equal(t, "settings", got, want)
}

func TestDeadlinesSurviveEveryCall(t *testing.T) {
	t.Parallel()
	_, slave := RawPTY(t)
	for name, call := range everyCall(slave, GetAttr(t, slave)) {
		if name == "SetBlocking" {
			continue // which would hide what the others did
		}
		_ = call() // some need a serial port or a controlling terminal
		Check(t, slave.SetReadDeadline(time.Now().Add(5*time.Millisecond)))
		read := Start(func() error { return ErrorOf(slave.Read(make([]byte, 1))) })
		WantError(t, "a read after "+name, Await(t, read), os.ErrDeadlineExceeded)
	}
}

func TestPTYHasNoLines(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	calls := everyCall(slave, GetAttr(t, slave))
	for _, name := range []string{"GetModem", "SetModem", "SetModemLines", "WaitModem", "GetRS485", "SetRS485", "GetCounters", "SetLowLatency"} {
		if runtime.GOOS == "freebsd" && strings.Contains(name, "Modem") {
			continue // its ptys pretend
		}
		WantError(t, name, calls[name](), errors.ErrUnsupported)
	}
}
