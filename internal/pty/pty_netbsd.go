package pty

import (
	"unsafe"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// tiocptsname is TIOCPTSNAME. On most architectures x/sys has the number for an
// older, smaller structure, which yields an empty name.
const tiocptsname = 0x48087448

func unlockSlave(master int) (path string, err error) {
	if err := tty.IoctlValue(master, unix.TIOCGRANTPT, 0); err != nil {
		return "", err
	}
	var pair unix.Ptmget
	err = tty.IoctlPointer(master, tiocptsname, unsafe.Pointer(&pair))
	return unix.ByteSliceToString(pair.Sn[:]), err
}
