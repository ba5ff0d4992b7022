package pty

import (
	"strconv"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

var system = steps{unlockSlave: unlockSlave, newMaster: newMaster}

// newMaster makes a system call, because /dev/ptmx is optional on FreeBSD.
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
