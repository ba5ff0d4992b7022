package pty

import (
	"strconv"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// MasterPath returns the name for a master's file. The device itself is optional
// on FreeBSD, so newMaster makes a system call instead.
func MasterPath() string { return "/dev/ptmx" }

func newMaster() (int, error) {
	fd, _, errno := unix.Syscall(unix.SYS_POSIX_OPENPT, unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC, 0, 0)
	if errno != 0 {
		return -1, errno
	}
	return int(fd), nil
}

// unlockSlave only finds the name: FreeBSD needs no grant or unlock.
func unlockSlave(master int) (path string, err error) {
	n, err := tty.IoctlInt(master, unix.TIOCGPTN, 0)
	return "/dev/pts/" + strconv.Itoa(n), err
}
