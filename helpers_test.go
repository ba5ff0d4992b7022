//go:build unix

package termios_test

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

const (
	patience = 20 * time.Second       // for what must happen, even in a slow guest
	moment   = 150 * time.Millisecond // for what must not
)

// emulator names the qemu-user program that runs this binary, if one does.
var emulator = os.Getenv("TERMIOS_TEST_EMULATOR")

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

func wantError(t testing.TB, what string, err error, targets ...error) {
	t.Helper()
	for _, target := range targets {
		if !errors.Is(err, target) {
			t.Errorf("%s: got error %v, want one that matches %q", what, err, target)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for end := time.Now().Add(patience); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(end) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// start runs call in the background.
func start(call func() error) <-chan error {
	done := make(chan error, 1)
	go func() { done <- call() }()
	return done
}

func await(t testing.TB, done <-chan error) error {
	t.Helper()
	select {
	case err := <-done:
		return err
	case <-time.After(patience):
		t.Fatal("the call hangs")
		return nil
	}
}

func stillWaiting(t testing.TB, done <-chan error) {
	t.Helper()
	select {
	case err := <-done:
		t.Fatalf("the call returned early, with %v", err)
	case <-time.After(moment):
	}
}

func linuxOnly(t testing.TB, why string) {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("Linux only: " + why)
	}
}

func openPTY(t testing.TB) (master, slave *os.File) {
	t.Helper()
	if runtime.GOOS == "aix" {
		t.Skip("no OpenPTY on AIX")
	}
	master, slave, err := termios.OpenPTY()
	check(t, err)
	t.Cleanup(func() { _, _ = master.Close(), slave.Close() })
	return master, slave
}

func rawPTY(t testing.TB) (master, slave *os.File) {
	t.Helper()
	master, slave = openPTY(t)
	change(t, slave, termios.Cfmakeraw)
	return master, slave
}

func getAttr(t testing.TB, f *os.File) termios.Termios {
	t.Helper()
	settings, err := termios.GetAttr(f)
	check(t, err)
	return settings
}

func change(t testing.TB, f *os.File, edit func(*termios.Termios)) {
	t.Helper()
	settings := getAttr(t, f)
	edit(&settings)
	check(t, termios.SetAttr(f, termios.TCSANOW, settings))
}

func speeds(in, out termios.Speed) func(*termios.Termios) {
	return func(s *termios.Termios) { s.Ispeed, s.Ospeed = in, out }
}

// number returns f's descriptor without the side effects of Fd.
func number(t testing.TB, f *os.File) (n int) {
	t.Helper()
	conn, err := f.SyscallConn()
	check(t, err)
	check(t, conn.Control(func(fd uintptr) { n = int(fd) }))
	return n
}

// kernelState reads the settings without the package under test.
func kernelState(t testing.TB, f *os.File) unix.Termios {
	t.Helper()
	k, err := unix.IoctlGetTermios(number(t, f), kernelGetRequest())
	check(t, err)
	k.Lflag &^= unix.PENDIN // the BSDs raise it on their own
	return *k
}

func write(t testing.TB, f *os.File, data string) {
	t.Helper()
	check(t, errorOf(f.WriteString(data)))
}

// expect reads exactly want from f.
func expect(t testing.TB, f *os.File, want string) {
	t.Helper()
	check(t, f.SetReadDeadline(time.Now().Add(patience)))
	got := make([]byte, len(want))
	if n, err := io.ReadFull(f, got); err != nil || string(got) != want {
		t.Fatalf("read %q, %v; want %q", got[:n], err, want)
	}
}

// expectSoon reads from f until want has come.
func expectSoon(t testing.TB, f *os.File, want string) {
	t.Helper()
	check(t, f.SetReadDeadline(time.Now().Add(patience)))
	var got []byte
	for b := make([]byte, 1); !bytes.HasSuffix(got, []byte(want)); got = append(got, b...) {
		if _, err := f.Read(b); err != nil {
			t.Fatalf("read %q, %v; want %q", got, err, want)
		}
	}
}

func expectNothing(t testing.TB, f *os.File) {
	t.Helper()
	check(t, f.SetReadDeadline(time.Now().Add(moment)))
	got := make([]byte, 64)
	if n, err := f.Read(got); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatalf("read %q, %v; want a timeout", got[:n], err)
	}
}

// waitReadable waits until written data has crossed to f.
func waitReadable(t testing.TB, f *os.File) {
	t.Helper()
	fd := number(t, f)
	eventually(t, "input arrives", func() bool {
		var set unix.FdSet // select, because macOS cannot poll a terminal
		set.Set(fd)
		n, _ := unix.Select(fd+1, &set, nil, nil, &unix.Timeval{})
		return n > 0
	})
}

func allBytes() string {
	var b [256]byte
	for i := range b {
		b[i] = byte(i)
	}
	return string(b[:])
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// tableSpeeds are the rates that Linux has codes for, without 0.
var tableSpeeds = []termios.Speed{
	50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400,
	57600, 115200, 230400, 460800, 500000, 576000, 921600, 1000000, 1152000, 1500000,
	2000000, 2500000, 3000000, 3500000, 4000000,
}

func randomSpeed(r *rand.Rand) termios.Speed {
	if r.IntN(2) == 0 {
		return tableSpeeds[r.IntN(len(tableSpeeds))]
	}
	return termios.Speed(max(1, r.Uint32()>>r.IntN(32)))
}

// ptyKeeps reports whether a pty here reads back a pair of speeds.
func ptyKeeps(in, out termios.Speed) bool {
	switch {
	case emulator != "": // qemu-user translates only one code, and only the older ones
		return in == out && slices.Contains(tableSpeeds, out) && out <= 460800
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

func needSpeeds(t testing.TB, in, out termios.Speed) {
	t.Helper()
	if !ptyKeeps(in, out) {
		t.Skipf("a pty here cannot hold the speeds %d and %d", in, out)
	}
}

// randomTermios sets any bit, named or not, and speeds that may be unusable.
func randomTermios(r *rand.Rand) termios.Termios {
	s := termios.Termios{
		Iflag: termios.InputFlags(r.Uint32()), Oflag: termios.OutputFlags(r.Uint32()),
		Cflag: termios.ControlFlags(r.Uint32()), Lflag: termios.LocalFlags(r.Uint32()),
		Ospeed: randomSpeed(r),
	}
	s.Ispeed = []termios.Speed{s.Ospeed, randomSpeed(r), 0}[r.IntN(3)]
	for i := range s.Cc {
		s.Cc[i] = byte(r.Uint32())
	}
	return s
}

// openDescriptors counts the open descriptors among the first 4096.
func openDescriptors() (n int) {
	for fd := range 4096 {
		if _, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0); err == nil {
			n++
		}
	}
	return n
}

// closeWakes checks that blocked waits until f is closed, and no longer.
func closeWakes(t testing.TB, f *os.File, blocked func() error) {
	t.Helper()
	check(t, f.SetDeadline(time.Time{}))
	done := start(blocked)
	stillWaiting(t, done)
	check(t, await(t, start(f.Close)))
	wantError(t, "after Close", await(t, done), os.ErrClosed)
}

// wantRefusal checks that err refuses an argument and names the cause.
func wantRefusal(t testing.TB, err error, cause string) {
	t.Helper()
	if !errors.Is(err, unix.EINVAL) || !strings.Contains(err.Error(), cause) {
		t.Errorf("got error %v, want EINVAL with %q", err, cause)
	}
}
