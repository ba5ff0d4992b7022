package pty

import (
	"strings"
	"unsafe"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// MasterPath returns the device that makes masters.
func MasterPath() string { return "/dev/ptm" }

// ptmget is PTMGET, which x/sys lacks.
const ptmget = 0x40287401

func newMaster() (int, error) {
	ptm, err := unix.Open(MasterPath(), unix.O_RDWR|unix.O_CLOEXEC, 0)
	if err != nil {
		return -1, err
	}
	defer func() { _ = unix.Close(ptm) }()
	var pair struct {
		master, slave         int32
		masterName, slaveName [16]byte
	}
	if err := tty.IoctlPointer(ptm, ptmget, unsafe.Pointer(&pair)); err != nil {
		return -1, err
	}
	_ = unix.Close(int(pair.slave)) // opened again by name, as after posix_openpt
	return int(pair.master), nil
}

// unlockSlave has only the name to find: /dev/ptyXY goes with /dev/ttyXY.
func unlockSlave(master int) (path string, err error) {
	name, err := tty.Name(master)
	unit, isMaster := strings.CutPrefix(name, "/dev/pty")
	if err == nil && !isMaster {
		err = unix.ENOTTY
	}
	return "/dev/tty" + unit, err
}
