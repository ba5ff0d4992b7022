package pty

import (
	"unsafe"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

var system = steps{unlockSlave: unlockSlave, newMaster: newMaster}

// tiocptsname is TIOCPTSNAME. On most architectures x/sys has the number for an
// older, smaller structure, which yields an empty name.
const tiocptsname = 0x48087448

// newMaster grants the slave at once. The kernel reuses a pty as soon as its
// master is closed, and the grant revokes the slave from any earlier user.
func newMaster() (int, error) {
	master, err := unix.Open(MasterPath(), unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC, 0)
	if err != nil {
		return -1, err
	}
	if err := tty.IoctlValue(master, unix.TIOCGRANTPT, 0); err != nil {
		_ = unix.Close(master)
		return -1, err
	}
	return master, nil
}

func unlockSlave(master int) (path string, err error) {
	var pair unix.Ptmget
	if err := tty.IoctlPointer(master, tiocptsname, unsafe.Pointer(&pair)); err != nil {
		return "", err
	}
	path = unix.ByteSliceToString(pair.Sn[:])
	if tty.LeadsTo(path, master) { // a slave answers the request too
		return "", unix.ENOTTY
	}
	// A grant revokes every open file of the slave and discards its input.
	if isGranted(path) || slaveIsOpen(master) {
		return path, nil
	}
	return path, tty.IoctlValue(master, unix.TIOCGRANTPT, 0)
}

// isGranted reports whether the slave already belongs to the caller's user. One
// that was never granted belongs to root, but everyone can read it.
func isGranted(path string) bool {
	var stat unix.Stat_t
	return unix.Stat(path, &stat) == nil && int(stat.Uid) == unix.Getuid() && stat.Mode&unix.S_IROTH == 0
}

// slaveIsOpen tests whether the master can be written to, since the kernel has no
// request that tells. It misses a slave with a full input queue if the master is
// in blocking mode.
func slaveIsOpen(master int) bool {
	fds := []unix.PollFd{{Fd: int32(master), Events: unix.POLLOUT}}
	err := tty.Retry(func() error {
		_, err := unix.Poll(fds, 0)
		return err
	})
	if err == nil && fds[0].Revents&unix.POLLOUT != 0 {
		return true
	}
	// An empty write succeeds even if the queue is full, but in blocking mode it
	// would wait for the slave to be opened.
	if blocking, err := tty.IsBlocking(master); err != nil || blocking {
		return false
	}
	_, err = unix.Write(master, nil)
	return err == nil
}
