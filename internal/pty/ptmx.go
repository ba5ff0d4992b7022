//go:build linux || darwin || dragonfly || netbsd || solaris

package pty

import "golang.org/x/sys/unix"

// MasterPath is the device that makes masters.
const MasterPath = "/dev/ptmx"

func newPTY() (master int, slavePath string, err error) {
	master, err = unix.Open(MasterPath, unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC, 0)
	if err != nil {
		return -1, "", err
	}
	if slavePath, err = unlockSlave(master); err != nil {
		_ = unix.Close(master)
		return -1, "", err
	}
	return master, slavePath, nil
}
