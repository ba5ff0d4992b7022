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
	var pair unix.Ptmget
	if err := tty.IoctlPointer(master, tiocptsname, unsafe.Pointer(&pair)); err != nil {
		return "", err
	}
	path = unix.ByteSliceToString(pair.Sn[:])
	if tty.LeadsTo(path, master) { // a slave answers too
		return "", unix.ENOTTY
	}
	// Granting revokes every open file of the slave, so not if there is one. A
	// master can be written to only while there is.
	slaveOpen := []unix.PollFd{{Fd: int32(master), Events: unix.POLLOUT}}
	if _, err := unix.Poll(slaveOpen, 0); err == nil && slaveOpen[0].Revents&unix.POLLOUT != 0 {
		return path, nil
	}
	return path, tty.IoctlValue(master, unix.TIOCGRANTPT, 0)
}
