package pty

import (
	"strconv"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// MasterPath is only a name: the device is optional, the system call is not.
const MasterPath = "/dev/ptmx"

func newPTY() (master int, slavePath string, err error) {
	fd, _, errno := unix.Syscall(unix.SYS_POSIX_OPENPT, unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC, 0, 0)
	if errno != 0 {
		return -1, "", errno
	}
	n, err := tty.IoctlInt(int(fd), unix.TIOCGPTN, 0)
	if err != nil {
		_ = unix.Close(int(fd))
		return -1, "", err
	}
	return int(fd), "/dev/pts/" + strconv.Itoa(n), nil
}
