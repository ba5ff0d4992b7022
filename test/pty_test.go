//go:build unix

package termios_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestPTYFiles(t *testing.T) {
	t.Parallel()
	for end, name := range []string{"master", "slave"} {
		t.Run(name, func(t *testing.T) {
			master, slave := OpenPTY(t)
			f := []*os.File{master, slave}[end]
			flags, err := unix.FcntlInt(uintptr(Number(t, f)), unix.F_GETFD, 0)
			Check(t, err)
			Equal(t, "close-on-exec", flags&unix.FD_CLOEXEC, unix.FD_CLOEXEC)
			ExpectNothing(t, f)
			CloseWakes(t, f, func() error { return ErrorOf(f.Read(make([]byte, 1))) })
		})
	}
}

func TestSlaveNameIsItsPath(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	again, err := os.OpenFile(slave.Name(), os.O_WRONLY|unix.O_NOCTTY, 0)
	Check(t, err)
	Write(t, again, "by name")
	Expect(t, master, "by name")
	Check(t, again.Close())
}

func TestSlaveServesAChild(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	StartSession(t, child("prompt"), slave)
	if runtime.GOOS != "darwin" { // where StartSession needs it open
		Check(t, slave.Close()) // else FreeBSD discards the child's last output when it exits
	}
	Expect(t, master, "name? ")
	ExpectNothing(t, master) // its read waits instead of failing with EAGAIN
	Write(t, master, "Go\r")
	ExpectSoon(t, master, `read "Go\n"`)
}

func TestOpenPTYLeaksNothing(t *testing.T) {
	t.Parallel()
	OpenPTY(t)
	want := "failed 2 times, leaked 0\n"
	if runtime.GOOS == "dragonfly" { // which allows one descriptor beyond the limit
		want = "failed 1 times, leaked 0\n"
	}
	Equal(t, "output", Succeed(t, child("starved")), want)
}

func TestOpenSlave(t *testing.T) {
	t.Parallel()
	master, first := RawPTY(t)
	slave, err := termios.OpenSlave(Number(t, master))
	Check(t, err)
	defer func() { Check(t, slave.Close()) }()
	Equal(t, "Name", slave.Name(), first.Name())
	Equal(t, "close-on-exec", Must(unix.FcntlInt(uintptr(Number(t, slave)), unix.F_GETFD, 0)), unix.FD_CLOEXEC)
	Write(t, master, "in")
	Expect(t, slave, "in")
	Write(t, first, "still open")
	Expect(t, master, "still open")

	pipe, otherEnd, err := os.Pipe()
	Check(t, err)
	WantError(t, "of a slave", ErrorOf(termios.OpenSlave(first)), unix.ENOTTY)
	WantError(t, "of a pipe", ErrorOf(termios.OpenSlave(pipe)), unix.ENOTTY)
	Check(t, errors.Join(pipe.Close(), otherEnd.Close()))
	WantError(t, "of a closed file", ErrorOf(termios.OpenSlave(pipe)), os.ErrClosed)
}

// On Linux and System V, a session leader takes the first terminal that it opens without O_NOCTTY.
func TestSlaveDoesNotBecomeTheControllingTerminal(t *testing.T) {
	t.Parallel()
	cmd := child("adopt-slave")
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	Equal(t, "has a controlling terminal", Succeed(t, cmd), "after OpenPTY: false; after OpenSlave: false")
}

func openMaster(t *testing.T) *os.File {
	t.Helper()
	master, err := termios.OpenMaster()
	Check(t, err)
	t.Cleanup(func() { _ = master.Close() })
	return master
}

func TestMasterWaitsForItsSlave(t *testing.T) {
	t.Parallel()
	master := openMaster(t)
	path, err := termios.SlaveName(master)
	Check(t, err)
	got := make([]byte, 1)
	read := func() error { return ErrorOf(master.Read(got)) }
	var reading <-chan error
	if runtime.GOOS == "openbsd" {
		WantError(t, "Read before the slave is open", read(), io.EOF)
	} else {
		reading = Start(read)
		StillWaiting(t, reading)
	}
	slave, err := os.OpenFile(path, os.O_RDWR|unix.O_NOCTTY, 0)
	Check(t, err)
	defer func() { Check(t, slave.Close()) }()
	if reading == nil {
		reading = Start(read)
	}
	Write(t, slave, "x")
	Check(t, Await(t, reading))
	Equal(t, "read", string(got), "x")
}

func TestOpenMasterFile(t *testing.T) {
	t.Parallel()
	master := openMaster(t)
	Equal(t, "close-on-exec", Must(unix.FcntlInt(master.Fd(), unix.F_GETFD, 0)), unix.FD_CLOEXEC)
	Equal(t, "non-blocking after Fd", Must(unix.FcntlInt(master.Fd(), unix.F_GETFL, 0))&unix.O_NONBLOCK, unix.O_NONBLOCK)
	slave, err := termios.OpenSlave(master)
	Check(t, err)
	defer func() { Check(t, slave.Close()) }()
	Write(t, master, "typed\r")
	Expect(t, slave, "typed\n")
	Expect(t, master, "typed\r\n")
	CloseWakes(t, master, func() error { return ErrorOf(master.Read(make([]byte, 1))) })
}

func TestSlaveName(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	path, err := termios.SlaveName(Number(t, master))
	Check(t, err)
	Equal(t, "names the slave", os.SameFile(Must(os.Stat(path)), Must(slave.Stat())), true)

	pipe, otherEnd, err := os.Pipe()
	Check(t, err)
	for name, f := range map[string]*os.File{"a slave": slave, "a pipe": pipe} {
		path, err := termios.SlaveName(f)
		WantError(t, "of "+name, err, unix.ENOTTY)
		Equal(t, "reason for "+name, fmt.Sprint(errors.Unwrap(err)), "not the master of a pty")
		Equal(t, "path of "+name, path, "")
	}
	Check(t, errors.Join(pipe.Close(), otherEnd.Close()))
	WantError(t, "of a closed file", ErrorOf(termios.SlaveName(pipe)), os.ErrClosed)
	WantError(t, "of a nil file", ErrorOf(termios.SlaveName((*os.File)(nil))), os.ErrInvalid)
}

// On NetBSD a grant revokes the slave, and with this much input poll does not show
// that the slave is open.
func TestSecondOpenKeepsUnreadInput(t *testing.T) {
	t.Parallel()
	for name, prepare := range map[string]func(t *testing.T, master, slave *os.File){
		"as created": func(*testing.T, *os.File, *os.File) {},
		"blocking master": func(t *testing.T, master, _ *os.File) {
			Check(t, unix.SetNonblock(Number(t, master), false))
		},
		"another user's slave": func(t *testing.T, _, slave *os.File) {
			if runtime.GOOS != "netbsd" || os.Getuid() != 0 {
				t.Skip("the owner matters on NetBSD only, and changing it takes root")
			}
			Check(t, slave.Chown(1, -1))
		},
	} {
		t.Run(name, func(t *testing.T) {
			master, first := RawPTY(t)
			input := strings.Repeat("x", 1022)
			Check(t, master.SetWriteDeadline(time.Now().Add(Patience)))
			Write(t, master, input)
			prepare(t, master, first)
			Check(t, ErrorOf(termios.SlaveName(master)))
			second, err := termios.OpenSlave(master)
			Check(t, err)
			defer func() { Check(t, second.Close()) }()
			Expect(t, first, input)
		})
	}
}

// A master that the package did not create is still locked and ungranted.
func TestSlaveNameOfAForeignMaster(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "freebsd" || runtime.GOOS == "openbsd" || runtime.GOOS == "aix" {
		t.Skip("this system need not have /dev/ptmx")
	}
	fd, err := unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC, 0)
	Check(t, err)
	master := os.NewFile(uintptr(fd), "master")
	defer func() { Check(t, master.Close()) }()
	path, err := termios.SlaveName(fd)
	Check(t, err)
	slave, err := os.OpenFile(path, os.O_RDWR|unix.O_NOCTTY, 0)
	Check(t, err)
	defer func() { Check(t, slave.Close()) }()
	Equal(t, "open to other users", Must(slave.Stat()).Mode()&0o006, 0)
	Write(t, slave, "x")
	got := make([]byte, 1)
	Check(t, Await(t, Start(func() error { return ErrorOf(master.Read(got)) })))
	Equal(t, "read", string(got), "x")
}

// NetBSD reuses a pty whose slave is still open.
func TestOldSlaveDoesNotJoinANewPTY(t *testing.T) {
	oldMaster, oldSlave := OpenPTY(t)
	Check(t, oldMaster.Close())
	master, _ := OpenPTY(t)
	_, _ = oldSlave.WriteString("stale") // the error differs by system
	ExpectNothing(t, master)
}

func TestMasterReadsTheEnd(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	Check(t, errors.Join(slave.Close(), master.SetReadDeadline(time.Now().Add(Patience))))
	want := io.EOF
	if runtime.GOOS == "linux" {
		want = unix.EIO
	}
	WantError(t, "Read", ErrorOf(master.Read(make([]byte, 1))), want)
}

func init() {
	// This one reads as a C program would, from its controlling terminal.
	roles["prompt"] = func([]string) {
		MustDo(Must(os.Open("/dev/tty")).Close())
		fmt.Print("name? ")
		buf := make([]byte, 16)
		fmt.Printf("read %q", buf[:Must(unix.Read(0, buf))])
	}
	// This one runs out of descriptors, first for the master, then for the slave.
	roles["starved"] = func([]string) {
		MustDo(unix.Setrlimit(unix.RLIMIT_NOFILE, &unix.Rlimit{Cur: 64, Max: 64}))
		var files []*os.File
		for f, err := os.Open(os.DevNull); err == nil; f, err = os.Open(os.DevNull) {
			files = append(files, f)
		}
		failed, leaked := 0, 0
		for i := range 2 {
			before := OpenDescriptors()
			if master, slave, err := termios.OpenPTY(); errors.Is(err, unix.EMFILE) {
				failed++
			} else {
				MustDo(err)
				MustDo(errors.Join(master.Close(), slave.Close()))
			}
			leaked += OpenDescriptors() - before
			MustDo(files[i].Close())
		}
		fmt.Printf("failed %d times, leaked %d\n", failed, leaked)
		for _, f := range files[2:] {
			MustDo(f.Close())
		}
	}
	roles["adopt-slave"] = func([]string) {
		hasTerminal := func() bool { return ErrorOf(os.Open("/dev/tty")) == nil }
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		fmt.Print("after OpenPTY: ", hasTerminal())
		alone := Must(termios.OpenMaster())
		second := Must(termios.OpenSlave(alone))
		fmt.Print("; after OpenSlave: ", hasTerminal())
		MustDo(errors.Join(slave.Close(), second.Close(), master.Close(), alone.Close()))
	}
}
