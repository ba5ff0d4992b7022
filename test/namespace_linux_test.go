package termios_test

import (
	"bufio"
	"errors"
	"os"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func init() {
	spawnOptions["namespace"] = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWPID}
}

func needNamespaces(t *testing.T, flags uintptr) {
	t.Helper()
	if Emulator != "" {
		t.Skip("qemu-user cannot make namespaces")
	}
	cmd := child("steps")
	cmd.SysProcAttr = &syscall.SysProcAttr{Cloneflags: flags}
	if err := cmd.Run(); err != nil {
		t.Skipf("cannot make a namespace: %v", err)
	}
}

func TestSuspendInAPIDNamespace(t *testing.T) {
	t.Parallel()
	needNamespaces(t, syscall.CLONE_NEWPID)
	for name, spawns := range map[string]string{"process 1": "spawn:namespace", "its child": "spawn:namespace spawn"} {
		t.Run(name, func(t *testing.T) {
			inRealShells(t, 1, func(sh *Shell) { suspends(sh, "$P "+spawns+suspendSteps) })
		})
	}
}

func TestOpenSlaveOnAnotherDevpts(t *testing.T) {
	t.Parallel()
	needNamespaces(t, syscall.CLONE_NEWNS)
	OpenPTY(t) // so that /dev/pts has a terminal to mistake for it
	dir := t.TempDir()
	cmd := child("other-devpts", dir)
	cmd.SysProcAttr = &syscall.SysProcAttr{Unshareflags: syscall.CLONE_NEWNS}
	Equal(t, "output", Succeed(t, cmd), "mounted at "+dir+"/0: right;unmounted: right;OpenPTY is not misled;")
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
}
