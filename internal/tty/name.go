//go:build unix

package tty

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// deviceDirs are where terminals live on one system or another.
var deviceDirs = []string{"/dev/pts", "/dev/term", "/dev/cua", "/dev/zcons", "/dev"}

// Name is ttyname.
func Name(fd int) (string, error) {
	if err := Probe(fd); err != nil {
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
