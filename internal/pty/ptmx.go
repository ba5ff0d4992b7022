//go:build linux || darwin || dragonfly || netbsd || solaris

package pty

import "golang.org/x/sys/unix"

// MasterPath is the device that makes masters.
const MasterPath = "/dev/ptmx"

func newMaster() (int, error) {
	return unix.Open(MasterPath, unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC, 0)
}
