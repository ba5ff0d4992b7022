package termios

import (
	"strconv"

	"golang.org/x/sys/unix"
)

func unlockSlave(master int) (path string, err error) {
	if _, err := ioctlInt(master, unix.TIOCSPTLCK, 0); err != nil {
		return "", err
	}
	n, err := ioctlInt(master, unix.TIOCGPTN, 0)
	return "/dev/pts/" + strconv.Itoa(n), err
}
