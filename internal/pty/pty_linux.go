package pty

import (
	"strconv"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

func unlockSlave(master int) (path string, err error) {
	if _, err := tty.IoctlInt(master, unix.TIOCSPTLCK, 0); err != nil {
		return "", err
	}
	n, err := tty.IoctlInt(master, unix.TIOCGPTN, 0)
	return "/dev/pts/" + strconv.Itoa(n), err
}
