package pty

import (
	"strconv"

	"github.com/termios/termios/internal/tty"
)

// isptm is ISPTM, which x/sys lacks. It stores the master's device number in a
// C int, and that of the slave has the same minor part.
const isptm = 0x20007447

func unlockSlave(master int) (path string, err error) {
	device, err := tty.IoctlInt(master, isptm, 0)
	return "/dev/pts/" + strconv.Itoa(device&0xffff), err
}
