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

// needNamespace skips the test unless a child can be started in that way.
func needNamespace(t *testing.T, attr *syscall.SysProcAttr) {
	t.Helper()
	if Emulator != "" {
		t.Skip("qemu-user cannot make namespaces")
	}
	cmd := child("steps")
	cmd.SysProcAttr = attr
	if err := cmd.Run(); err != nil {
		t.Skipf("cannot make a namespace: %v", err)
	}
}

func TestSuspendInAPIDNamespace(t *testing.T) {
	t.Parallel()
	needNamespace(t, spawnOptions["namespace"])
	for name, spawns := range map[string]string{"process 1": "spawn:namespace", "its child": "spawn:namespace spawn"} {
		t.Run(name, func(t *testing.T) {
			inRealShells(t, 1, func(sh *Shell) { suspends(sh, "$P "+spawns+suspendSteps) })
		})
	}
}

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
