//go:build linux || dragonfly || solaris || aix

package pty

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// MasterPath returns the device that makes masters.
func MasterPath() string {
	if runtime.GOOS == "aix" {
		return "/dev/ptc"
	}
	return "/dev/ptmx"
}

func newMaster() (int, error) {
	return unix.Open(MasterPath(), unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC|unix.O_NONBLOCK, 0)
}
