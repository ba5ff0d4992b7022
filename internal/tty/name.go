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
	leadsToDevice := func(path string) bool { return LeadsTo(path, fd) }
	if path, err := os.Readlink("/proc/self/fd/" + strconv.Itoa(fd)); err == nil && leadsToDevice(path) {
		return path, nil
	}
	return searchDevices(leadsToDevice)
}

// LeadsTo reports whether path names the very device that fd is open on.
func LeadsTo(path string, fd int) bool {
	var a, b unix.Stat_t
	return unix.Stat(path, &a) == nil && unix.Fstat(fd, &b) == nil && a.Rdev == b.Rdev && a.Dev == b.Dev && a.Ino == b.Ino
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
