//go:build unix

package testenv

import (
	"bytes"
	"errors"
	"io"
	"os"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

// masters holds the master of each slave that OpenPTY has returned to a running test.
var masters sync.Map

// OpenPTY returns a pair that is closed after the test.
func OpenPTY(t testing.TB) (master, slave *os.File) {
	t.Helper()
	master, slave, err := termios.OpenPTY()
	Check(t, err)
	masters.Store(slave, master)
	t.Cleanup(func() {
		masters.Delete(slave)
		_, _ = master.Close(), slave.Close()
	})
	return master, slave
}

// RawPTY is OpenPTY in raw mode.
func RawPTY(t testing.TB) (master, slave *os.File) {
	t.Helper()
	master, slave = OpenPTY(t)
	Change(t, slave, termios.Cfmakeraw)
	return master, slave
}

// GetAttr returns f's settings.
func GetAttr(t testing.TB, f *os.File) termios.Termios {
	t.Helper()
	settings, err := termios.GetAttr(f)
	Check(t, err)
	return settings
}

// Change edits f's settings.
func Change(t testing.TB, f *os.File, edit func(*termios.Termios)) {
	t.Helper()
	settings := GetAttr(t, f)
	edit(&settings)
	Check(t, termios.SetAttr(f, termios.TCSANOW, settings))
}

// Speeds is an edit for Change.
func Speeds(in, out termios.Speed) func(*termios.Termios) {
	return func(s *termios.Termios) { s.Ispeed, s.Ospeed = in, out }
}

// Number returns f's descriptor without the side effects of Fd.
func Number(t testing.TB, f *os.File) (n int) {
	t.Helper()
	conn, err := f.SyscallConn()
	Check(t, err)
	Check(t, conn.Control(func(fd uintptr) { n = int(fd) }))
	return n
}

// KernelState reads the settings without the package under test.
func KernelState(t testing.TB, f *os.File) unix.Termios {
	t.Helper()
	k, err := unix.IoctlGetTermios(Number(t, f), kernelGetRequest())
	Check(t, err)
	k.Lflag &^= unix.PENDIN // the BSDs raise it on their own
	return *k
}

// Write writes all of data.
func Write(t testing.TB, f *os.File, data string) {
	t.Helper()
	Check(t, ErrorOf(f.WriteString(data)))
}

// Expect reads exactly want from f.
func Expect(t testing.TB, f *os.File, want string) {
	t.Helper()
	Check(t, f.SetReadDeadline(time.Now().Add(Patience)))
	got := make([]byte, len(want))
	if n, err := io.ReadFull(f, got); err != nil || string(got) != want {
		t.Fatalf("read %q, %v; want %q", got[:n], err, want)
	}
}

// ExpectSoon reads from f until want has come.
func ExpectSoon(t testing.TB, f *os.File, want string) {
	t.Helper()
	Check(t, f.SetReadDeadline(time.Now().Add(Patience)))
	var got []byte
	for b := make([]byte, 1); !bytes.HasSuffix(got, []byte(want)); got = append(got, b...) {
		if _, err := f.Read(b); err != nil {
			t.Fatalf("read %q, %v; want %q", got, err, want)
		}
	}
}

// ExpectNothing checks that f stays quiet for a Moment.
func ExpectNothing(t testing.TB, f *os.File) {
	t.Helper()
	Check(t, f.SetReadDeadline(time.Now().Add(Moment)))
	got := make([]byte, 64)
	if n, err := f.Read(got); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatalf("read %q, %v; want a timeout", got[:n], err)
	}
}

// WaitReadable waits until written data has crossed to f.
func WaitReadable(t testing.TB, f *os.File) {
	t.Helper()
	fd := Number(t, f)
	Eventually(t, "input arrives", func() bool {
		var set unix.FdSet // select, because macOS cannot poll a terminal
		set.Set(fd)
		n, _ := unix.Select(fd+1, &set, nil, nil, &unix.Timeval{})
		return n > 0
	})
}

// PTYKeeps reports whether a pty here reads back a pair of speeds.
func PTYKeeps(in, out termios.Speed) bool {
	switch {
	case Emulator != "": // qemu-user translates only one code, and only the older ones
		return in == out && (out == 0 || slices.Contains(TableSpeeds, out)) && out <= 460800
	case runtime.GOOS == "linux":
		return true
	case runtime.GOOS == "freebsd":
		return min(in, out) >= 50 && max(in, out) <= 115200
	case runtime.GOOS == "dragonfly" && out == 0:
		return false
	}
	var s termios.Termios
	return s.SetSpeed(in) == nil && s.SetSpeed(out) == nil
}

// NeedSpeeds skips the test unless PTYKeeps the speeds.
func NeedSpeeds(t testing.TB, in, out termios.Speed) {
	t.Helper()
	if !PTYKeeps(in, out) {
		t.Skipf("a pty here cannot hold the speeds %d and %d", in, out)
	}
}
