//go:build unix

package termios

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// Name returns the path of the terminal's device. It is ttyname in C.
//
// If no path leads to the device, as for a pty from outside a container, the
// error is ENODEV. What a pty's master gives differs by system; use the slave.
func Name[D Descriptor](d D) (string, error) {
	return query(handleOf(d), "ttyname", deviceName)
}

// deviceDirs are where terminals live on one system or another.
var deviceDirs = []string{"/dev/pts", "/dev/term", "/dev/cua", "/dev/zcons", "/dev"}

func deviceName(fd int) (string, error) {
	if err := probe(fd); err != nil {
		return "", err
	}
	var device unix.Stat_t
	if err := unix.Fstat(fd, &device); err != nil {
		return "", err
	}
	leadsToDevice := func(path string) bool {
		var s unix.Stat_t
		return unix.Stat(path, &s) == nil && s.Rdev == device.Rdev && s.Dev == device.Dev && s.Ino == device.Ino
	}
	if path, err := os.Readlink("/proc/self/fd/" + strconv.Itoa(fd)); err == nil && leadsToDevice(path) {
		return path, nil
	}
	return searchDevices(leadsToDevice)
}

func searchDevices(match func(path string) bool) (string, error) {
	for _, dir := range deviceDirs {
		entries, _ := os.ReadDir(dir) // most are missing on any one system
		for _, entry := range entries {
			// stdin, stdout and stderr lead somewhere else in every process.
			if path := filepath.Join(dir, entry.Name()); !strings.HasPrefix(entry.Name(), "std") && match(path) {
				return path, nil
			}
		}
	}
	return "", unix.ENODEV
}
