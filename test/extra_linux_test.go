package termios_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// NL1 has the value of PARENB, in another field.
func TestRejectedTextNamesADelay(t *testing.T) {
	t.Parallel()
	err := &termios.RejectedError{Want: termios.Termios{Oflag: unix.NL1}}
	Equal(t, "text", err.Error(), "nl: want nl1, got nl0")
}

func TestOpenSlaveThatNoPathLeadsTo(t *testing.T) {
	t.Parallel()
	if Emulator != "" {
		t.Skip("qemu-user may lack TIOCGPTPEER")
	}
	cmd := child("pathless-slave", t.TempDir())
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	got := Succeed(t, cmd)
	if got == "cannot" {
		t.Skip("needs root for chroot, and Linux 4.13 for TIOCGPTPEER")
	}
	Equal(t, "output", got, "read hello; controlling terminal: false")
}

func init() {
	roles["pathless-slave"] = func(args []string) {
		master := Must(termios.OpenMaster())
		Must(termios.SlaveName(master))
		peer, _, errno := unix.Syscall(unix.SYS_IOCTL, master.Fd(), unix.TIOCGPTPEER, unix.O_RDWR|unix.O_NOCTTY)
		MustDo(os.Chdir("/"))
		if errno != 0 || unix.Chroot(args[0]) != nil {
			fmt.Print("cannot")
			return
		}
		slave := Must(termios.OpenSlave(master))
		MustDo(unix.Chroot(".")) // for the coverage data
		Must(slave.WriteString("hello"))
		_, err := unix.IoctlGetInt(int(peer), unix.TIOCGPGRP)
		read := make([]byte, len("hello"))
		Must(io.ReadFull(master, read))
		fmt.Printf("read %s; controlling terminal: %t", read, err == nil)
		MustDo(errors.Join(unix.Close(int(peer)), slave.Close(), master.Close()))
	}
}
