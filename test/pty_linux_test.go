package termios_test

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestOpenSlaveOnAnotherDevpts(t *testing.T) {
	t.Parallel()
	// Go also makes the mounts private, which fails in a chroot whose root is no mount.
	ownMounts := &syscall.SysProcAttr{Unshareflags: syscall.CLONE_NEWNS}
	needNamespace(t, ownMounts)
	OpenPTY(t) // so that /dev/pts has a terminal to mistake for it
	dir := t.TempDir()
	cmd := child("other-devpts", dir)
	cmd.SysProcAttr = ownMounts
	Equal(t, "output", Succeed(t, cmd), "mounted at "+dir+"/0: right;unmounted: right;OpenPTY is not misled;")
}

func TestOpenPTYOnAKernelThatCannotOpenAPeer(t *testing.T) {
	t.Parallel()
	Equal(t, "read from the master", inSandbox(t, "no-peer"), "hello")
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
	roles["other-devpts"] = func(args []string) {
		dir := args[0]
		connected := func(master, slave *os.File) bool {
			Must(master.WriteString("right\n"))
			MustDo(slave.SetReadDeadline(time.Now().Add(Patience)))
			return Must(bufio.NewReader(slave).ReadString('\n')) == "right\n"
		}
		try := func(label string, master *os.File) {
			if connected(master, Must(termios.OpenSlave(master))) {
				say(label, ": right")
			}
		}
		MustDo(unix.Mount("devpts", dir, "devpts", 0, "newinstance,ptmxmode=600"))
		master := Must(os.OpenFile(dir+"/ptmx", os.O_RDWR|unix.O_NOCTTY, 0))
		try("mounted at "+Must(termios.OpenSlave(master)).Name(), master)

		MustDo(unix.Mount(dir+"/ptmx", "/dev/ptmx", "", unix.MS_BIND, ""))
		MustDo(unix.Unmount(dir, unix.MNT_DETACH))
		try("unmounted", master)
		if master, slave, err := termios.OpenPTY(); errors.Is(err, unix.ENODEV) || err == nil && connected(master, slave) {
			say("OpenPTY is not misled")
		}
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
