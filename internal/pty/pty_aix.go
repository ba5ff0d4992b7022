package pty

import (
	"strconv"

	"github.com/termios/termios/internal/tty"
)

var system = steps{unlockSlave: unlockSlave}

// isptm is ISPTM, which x/sys lacks. It stores the master's device number in a
// C int. The minor part of that number is the N of /dev/pts/N.
const isptm = 0x20007447

func unlockSlave(master int) (path string, err error) {
	device, err := tty.IoctlInt(master, isptm, 0)
	return "/dev/pts/" + strconv.Itoa(device&0xffff), err
}
