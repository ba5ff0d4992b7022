//go:build unix

package termios_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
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
	startSession(t, child("prompt"), slave)
	Check(t, slave.Close()) // else FreeBSD discards the child's last output when it exits
	Expect(t, master, "name? ")
	ExpectNothing(t, master) // its read waits instead of failing with EAGAIN
	Write(t, master, "Go\r")
	ExpectSoon(t, master, `read "Go\n"`)
}

func TestOpenPTYLeaksNothing(t *testing.T) {
	t.Parallel()
	OpenPTY(t)
	Equal(t, "output", Succeed(t, child("starved")), "failed 2 times, leaked 0\n")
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
			if _, _, err := termios.OpenPTY(); errors.Is(err, unix.EMFILE) {
				failed++
			}
			leaked += OpenDescriptors() - before
			MustDo(files[i].Close())
		}
		fmt.Printf("failed %d times, leaked %d\n", failed, leaked)
		for _, f := range files[2:] {
			MustDo(f.Close())
		}
	}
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
