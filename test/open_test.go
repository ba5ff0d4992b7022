//go:build unix

package termios_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func open(t *testing.T, path string) *os.File {
	t.Helper()
	f, err := termios.Open(path)
	Check(t, err)
	t.Cleanup(func() { _ = f.Close() })
	return f
}

func TestOpenChangesNothing(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Change(t, slave, Speeds(1200, 1200))
	Write(t, master, "waiting")
	before := KernelState(t, slave)
	f := open(t, slave.Name())
	Equal(t, "the kernel's state", KernelState(t, f), before)
	Expect(t, f, "waiting")
	f.Fd() // as another library might
	ExpectNothing(t, f)
}

func TestCloseWakesReadAndWrite(t *testing.T) {
	t.Parallel()
	_, slave := RawPTY(t)
	reader, writer := open(t, slave.Name()), open(t, slave.Name())
	CloseWakes(t, reader, func() error { return ErrorOf(reader.Read(make([]byte, 1))) })
	CloseWakes(t, writer, func() error { return ErrorOf(writer.Write(make([]byte, 1<<20))) })
}

func TestHangupIsNoTimeout(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	f := open(t, slave.Name())
	Check(t, f.SetReadDeadline(time.Now().Add(2*Patience)))
	readOne := func() error { return ErrorOf(f.Read(make([]byte, 1))) }
	var read <-chan error
	if runtime.GOOS == "netbsd" { // only a new Read sees the hangup
		Check(t, master.Close())
		read = Start(readOne)
	} else {
		read = Start(readOne)
		StillWaiting(t, read)
		Check(t, master.Close())
	}
	if err := Await(t, read); err != io.EOF && !errors.Is(err, unix.EIO) && !errors.Is(err, unix.ENXIO) {
		t.Errorf("got %v, want EOF or an I/O error", err)
	}
}

func TestOpenRefuses(t *testing.T) {
	dir := t.TempDir()
	regular := filepath.Join(dir, "file")
	Check(t, os.WriteFile(regular, []byte("text"), 0o600))
	before := OpenDescriptors()
	for path, want := range map[string]error{
		regular: unix.ENOTTY, dir: unix.EISDIR, filepath.Join(dir, "missing"): unix.ENOENT, "": unix.ENOENT,
	} {
		WantError(t, "Open of "+path, ErrorOf(termios.Open(path)), want)
	}
	Equal(t, "open descriptors", OpenDescriptors(), before)
}

func TestOpenBusyOrForbidden(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "darwin" {
		t.Skip("exclusive mode does not protect a pty here")
	}
	_, slave := OpenPTY(t)
	try := func(want error) {
		t.Helper()
		Equal(t, "Open in another process", Succeed(t, child("open", slave.Name())), fmt.Sprintln(want))
	}
	Check(t, os.Chmod(slave.Name(), 0o666))
	Check(t, termios.SetExclusive(slave, true))
	try(unix.EBUSY)
	Check(t, termios.SetExclusive(slave, false))
	try(nil)
	Check(t, os.Chmod(slave.Name(), 0))
	try(unix.EACCES)
}

func TestOpenTakesNoControllingTerminal(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	cmd := child("adopt", slave.Name())
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	Equal(t, "output", Succeed(t, cmd), "has a controlling terminal: false\n")
}

func TestExclusiveModeOutlivesClose(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "the BSDs end it with the slave's last close")
	_, slave := OpenPTY(t)
	Check(t, errors.Join(slave.Chmod(0o666), termios.SetExclusive(slave, true), slave.Close()))
	Equal(t, "Open in another process", Succeed(t, child("open", slave.Name())), fmt.Sprintln(unix.EBUSY))
}

func locksLikeFlock(t *testing.T, first, second *os.File) {
	t.Helper()
	if runtime.GOOS == "aix" || runtime.GOOS == "solaris" || runtime.GOOS == "dragonfly" {
		WantError(t, "TryLock", termios.TryLock(first), errors.ErrUnsupported)
		return
	}
	Check(t, errors.Join(termios.TryLock(first), termios.TryLock(first)))
	WantError(t, "a second file", termios.TryLock(second), unix.EBUSY)
	Check(t, first.Close())
	takeLock(t, second)
}

func TestTryLock(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	locksLikeFlock(t, open(t, slave.Name()), slave)
}

// A child that is being started holds a copy of the file, and so its lock, until exec.
func TestTryLockAfterCloseBesideStartingChildren(t *testing.T) {
	_, slave := OpenPTY(t)
	needLocks(t, slave.Name())
	starting := Start(func() (err error) {
		for i := 0; i < 10 && err == nil; i++ {
			err = child("exit").Run()
		}
		return err
	})
	for plain := false; len(starting) == 0; plain = !plain {
		f := Must(termios.Open(slave.Name()))
		began := time.Now()
		// On a starved machine, a child can hold the lock for longer than TryLock tries.
		if err := termios.TryLock(f); !errors.Is(err, unix.EBUSY) || time.Since(began) < lockPatience {
			Check(t, err)
		}
		if plain {
			Check(t, f.Close())
		} else {
			Check(t, termios.Close(t.Context(), f))
		}
	}
	Check(t, Await(t, starting))
}

const lockPatience = 100 * time.Millisecond

func TestTryLockTriesAgain(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	needLocks(t, slave.Name())
	Mostly(t, "TryLock gets a lock that ends while it tries", func() bool {
		holder, next := open(t, slave.Name()), open(t, slave.Name())
		defer func() { Check(t, next.Close()) }()
		takeLock(t, holder)
		lastsAtLeast(t, lockPatience, func() error {
			WantError(t, "TryLock", termios.TryLock(next), unix.EBUSY)
			return nil
		})
		time.AfterFunc(lockPatience/4, func() { _ = holder.Close() })
		return termios.TryLock(next) == nil
	})
}

// takeLock outwaits any child of another test that holds an earlier lock. One success is
// proof that the lock has ended, because nothing takes it again.
func takeLock(t *testing.T, f *os.File) {
	t.Helper()
	Eventually(t, "the lock is free", func() bool { return termios.TryLock(f) == nil })
}

// A copy of the descriptor stands for a child process, or for a worker's parent.
// This test is not parallel, because other tests' children would inherit the copy.
func TestLockLastsUntilTheLastCopyIsClosed(t *testing.T) {
	for _, stalled := range []bool{false, true} {
		master, slave := RawPTY(t)
		needLocks(t, slave.Name())
		f := open(t, slave.Name())
		takeLock(t, f)
		shared := Must(unix.Dup(Number(t, f)))
		if stalled {
			writing := writeNonstop(f, new(atomic.Int64))
			WaitReadable(t, master)
			StillWaiting(t, writing)
		}
		Equal(t, "Close has failed", termios.Close(timeout(t, 4*Moment), f) != nil, stalled)
		WantError(t, "TryLock beside the copy", termios.TryLock(slave), unix.EBUSY)
		Check(t, unix.Close(shared))
		takeLock(t, slave)
	}
}

func needLocks(t *testing.T, path string) {
	t.Helper()
	f := open(t, path)
	if err := termios.TryLock(f); errors.Is(err, errors.ErrUnsupported) {
		t.Skip(err)
	}
	Check(t, termios.Close(t.Context(), f))
}

func TestGuestOpenAfterCloseOfAnExclusivePort(t *testing.T) {
	path := os.Getenv("UART_A")
	if !inGuest || runtime.GOOS != "linux" {
		t.Skip("needs the guest, to open a port to another user")
	}
	Check(t, os.Chmod(path, 0o666))
	Equal(t, "Open", Succeed(t, child("reopen-exclusive", path)), fmt.Sprintln(unix.EBUSY)+"<nil>\n")
}

func TestBlockingReadReturnsAt64Bytes(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "its kernel reads a terminal in pieces")
	master, slave := RawPTY(t)
	f := open(t, slave.Name())
	apply(t, f, "min 100 time 0")
	Check(t, termios.SetBlocking(f, true))
	Write(t, master, strings.Repeat("x", 70))
	var n int
	Check(t, Await(t, Start(func() (err error) { n, err = f.Read(make([]byte, 200)); return err })))
	Equal(t, "bytes read", n, 64)
}

func TestSetBlocking(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	f := open(t, slave.Name())
	Check(t, termios.SetBlocking(f, true))
	cmd := child("flood")
	cmd.Stdin, cmd.Stdout = f, f
	Check(t, cmd.Start())
	ExpectNothing(t, master) // its read waits instead of failing with EAGAIN
	Write(t, master, "\n")
	Expect(t, master, "\r\n"+strings.Repeat("x", 200000))
	Check(t, cmd.Wait())

	apply(t, f, "-icanon min 0 time 2")
	lastsAtLeast(t, 150*time.Millisecond, func() error {
		WantError(t, "a Read that times out", ErrorOf(f.Read(make([]byte, 1))), io.EOF)
		return nil
	})
	apply(t, f, "min 1 time 0")
	Check(t, termios.SetBlocking(f, false))
	ExpectNothing(t, f)
}

// This test is not parallel, because the SIGCHLD of another test's child would cut the read short.
func TestVMINNeedsBlockingMode(t *testing.T) {
	LinuxOnly(t, "other kernels differ in what a non-blocking read waits for")
	master, slave := RawPTY(t)
	f := Must(os.OpenFile(slave.Name(), os.O_RDWR|unix.O_NOCTTY, 0))
	defer func() { Check(t, f.Close()) }()
	apply(t, f, "min 20 time 200")
	var n int
	read := func() (err error) { n, err = f.Read(make([]byte, 32)); return err }
	Write(t, master, "1234")
	Check(t, Await(t, Start(read)))
	Equal(t, "bytes read without SetBlocking", n, 4)

	Check(t, termios.SetBlocking(f, true))
	Write(t, master, "1234")
	reading := Start(read)
	StillWaiting(t, reading)
	Write(t, master, strings.Repeat("x", 16))
	Check(t, Await(t, reading))
	Equal(t, "bytes read", n, 20)
}

func TestSetBlockingOnAMaster(t *testing.T) {
	t.Parallel()
	paired, _ := OpenPTY(t)
	alone := Must(termios.OpenMaster())
	defer func() { Check(t, alone.Close()) }()
	for _, master := range []*os.File{paired, alone} {
		for _, on := range []bool{true, false} {
			Check(t, termios.SetBlocking(master, on))
			flags := Must(unix.FcntlInt(uintptr(Number(t, master)), unix.F_GETFL, 0))
			Equal(t, "blocking", flags&unix.O_NONBLOCK == 0, on)
		}
	}
}

func init() {
	roles["flood"] = func([]string) { // as a C program, which knows no poller
		Must(unix.Read(0, make([]byte, 1)))
		for rest := bytes.Repeat([]byte("x"), 200000); len(rest) > 0; {
			rest = rest[Must(unix.Write(1, rest)):]
		}
	}
	roles["open"] = func(args []string) {
		if os.Getuid() == 0 {
			MustDo(syscall.Setreuid(-1, 65534))                // root may open anything
			defer func() { MustDo(syscall.Setreuid(-1, 0)) }() // and must write the coverage data
		}
		fmt.Println(errors.Unwrap(ErrorOf(termios.Open(args[0]))))
	}
	roles["exit"] = func([]string) {}
	roles["reopen-exclusive"] = func(args []string) {
		MustDo(syscall.Setreuid(-1, 65534)) // root may open anything
		for _, leftOn := range []bool{true, false} {
			f := Must(termios.Open(args[0]))
			MustDo(termios.SetExclusive(f, true))
			held := Must(unix.Dup(int(f.Fd()))) // as a child does between fork and exec
			MustDo(errors.Join(termios.SetExclusive(f, leftOn), termios.Close(context.Background(), f)))
			fmt.Println(errors.Unwrap(ErrorOf(termios.Open(args[0]))))
			MustDo(unix.Close(held))
		}
	}
	roles["adopt"] = func(args []string) {
		f := Must(termios.Open(args[0]))
		fmt.Println("has a controlling terminal:", ErrorOf(os.Open("/dev/tty")) == nil)
		runtime.KeepAlive(f)
	}
}
