//go:build unix

package termios

import (
	"io/fs"
	"os"
	"syscall"

	"github.com/termios/termios/internal/pty"
)

// OpenPTY creates a pseudo-terminal and returns its two ends. It is openpty in
// C. The slave is the terminal, and slave.Name() is its path; the master plays
// the keyboard and the screen. For portable results, apply settings to the slave.
//
// Both files are close-on-exec and support deadlines, and Close wakes a blocked
// Read or Write. Handing the slave to a child process puts it in blocking mode,
// as programs expect of their terminal. Its deadlines then stop working, and
// Close no longer wakes a Read on it; the master is not affected.
//
// Once every file of the slave is closed, the master reads EIO on Linux and
// [io.EOF] elsewhere. NetBSD does not wake a Read that is already waiting; the
// example with a child ends on every system.
func OpenPTY() (master, slave *os.File, err error) {
	fail := func(err error) (_, _ *os.File, _ error) {
		return nil, nil, &fs.PathError{Op: "openpty", Path: pty.MasterPath(), Err: err}
	}
	fd, err := pty.NewMaster()
	if err != nil {
		return fail(err)
	}
	if slave, err = pty.OpenSlave(fd); err == nil {
		// Last, because older macOS refuses this until the slave is open.
		if err = syscall.SetNonblock(fd, true); err != nil {
			_ = slave.Close()
		}
	}
	if err != nil {
		_ = syscall.Close(fd)
		return fail(err)
	}
	return os.NewFile(uintptr(fd), pty.MasterPath()), slave, nil
}

// OpenSlave opens the slave of a master from anywhere, such as one that a
// container has handed over. It is grantpt, unlockpt, ptsname and open in C. The
// file is like the slave of [OpenPTY], and does not become the controlling
// terminal. Anything but a master gives ENOTTY.
//
// Linux 4.13 and later find the right slave even on another devpts mount. If no
// path here leads to it, the file's Name is no path to use, and without /proc it
// has no deadlines.
func OpenSlave[D Descriptor](master D) (*os.File, error) {
	return query(handleOf(master), "open slave", pty.OpenSlave)
}
