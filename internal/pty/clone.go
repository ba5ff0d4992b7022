//go:build linux || darwin || dragonfly || solaris || aix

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

// newMaster asks for non-blocking mode in the open, because older versions of
// macOS refuse to set it on a master whose slave has not been opened.
func newMaster() (int, error) {
	return unix.Open(MasterPath(), unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC|unix.O_NONBLOCK, 0)
}
