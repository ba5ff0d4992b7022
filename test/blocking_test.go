//go:build unix

package termios_test

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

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
}
