//go:build unix

package termios_test

import (
	"errors"
	"fmt"
	"os"
	"testing"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

func TestPTYFiles(t *testing.T) {
	t.Parallel()
	for end, name := range []string{"master", "slave"} {
		t.Run(name, func(t *testing.T) {
			master, slave := openPTY(t)
			f := []*os.File{master, slave}[end]
			flags, err := unix.FcntlInt(uintptr(number(t, f)), unix.F_GETFD, 0)
			check(t, err)
			equal(t, "close-on-exec", flags&unix.FD_CLOEXEC, unix.FD_CLOEXEC)
			expectNothing(t, f)
			closeWakes(t, f, func() error { return errorOf(f.Read(make([]byte, 1))) })
		})
	}
}

func TestSlaveNameIsItsPath(t *testing.T) {
	t.Parallel()
	master, slave := openPTY(t)
	again, err := os.OpenFile(slave.Name(), os.O_WRONLY|unix.O_NOCTTY, 0)
	check(t, err)
	write(t, again, "by name")
	expect(t, master, "by name")
	check(t, again.Close())
}

func TestSlaveServesAChild(t *testing.T) {
	t.Parallel()
	master, slave := openPTY(t)
	startSession(t, child("prompt"), slave)
	expect(t, master, "name? ")
	expectNothing(t, master) // its read waits instead of failing with EAGAIN
	write(t, master, "Go\r")
	expectSoon(t, master, `read "Go\n"`)
}

func TestOpenPTYLeaksNothing(t *testing.T) {
	t.Parallel()
	openPTY(t)
	equal(t, "output", succeed(t, child("starved")), "failed 2 times, leaked 0\n")
}

func init() {
	// This one reads as a C program would, from its controlling terminal.
	roles["prompt"] = func([]string) {
		mustDo(must(os.Open("/dev/tty")).Close())
		fmt.Print("name? ")
		buf := make([]byte, 16)
		fmt.Printf("read %q", buf[:must(unix.Read(0, buf))])
	}

	// This one runs out of descriptors, first for the master, then for the slave.
	roles["starved"] = func([]string) {
		mustDo(unix.Setrlimit(unix.RLIMIT_NOFILE, &unix.Rlimit{Cur: 64, Max: 64}))
		var files []*os.File
		for f, err := os.Open(os.DevNull); err == nil; f, err = os.Open(os.DevNull) {
			files = append(files, f)
		}
		failed, leaked := 0, 0
		for i := range 2 {
			before := openDescriptors()
			if _, _, err := termios.OpenPTY(); errors.Is(err, unix.EMFILE) {
				failed++
			}
			leaked += openDescriptors() - before
			mustDo(files[i].Close())
		}
		fmt.Printf("failed %d times, leaked %d\n", failed, leaked)
		for _, f := range files[2:] {
			mustDo(f.Close())
		}
	}
}
