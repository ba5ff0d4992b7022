//go:build unix && !linux

package tty

import "golang.org/x/sys/unix"

// A Device tells terminals apart, as long as they exist. Values compare with ==.
// Here even each master has a device number of its own.
type Device struct{ number uint64 }

// DeviceOf returns the device that fd is open on.
func DeviceOf(fd int) (Device, error) {
	var s unix.Stat_t
	err := unix.Fstat(fd, &s)
	return Device{uint64(s.Rdev)}, err
}

// Terminal returns d.
func (d Device) Terminal(int) Device { return d }
