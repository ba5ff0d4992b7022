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
// as programs expect of their terminal; its deadlines then stop working, while
// the master's go on.
//
// On AIX it gives [errors.ErrUnsupported].
func OpenPTY() (master, slave *os.File, err error) {
	fd, slavePath, err := pty.New()
	if err != nil {
		return nil, nil, &fs.PathError{Op: "openpty", Path: pty.MasterPath, Err: err}
	}
	if slave, err = openSlave(fd, slavePath); err != nil {
		_ = syscall.Close(fd)
		return nil, nil, err
	}
	return os.NewFile(uintptr(fd), pty.MasterPath), slave, nil
}

// openSlave opens the slave of a new master and makes both ready for use.
func openSlave(master int, path string) (*os.File, error) {
	// No O_NONBLOCK: os undoes non-blocking mode for a child only if it set it.
	slave, err := os.OpenFile(path, os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		return nil, err
	}
	err = handleOf(slave).do("openpty", func(fd int) error {
		if err := pty.PrepareSlave(fd); err != nil {
			return err
		}
		// Last, because older macOS refuses this until the slave is open.
		return syscall.SetNonblock(master, true)
	})
	if err != nil {
		_ = slave.Close()
		return nil, err
	}
	return slave, nil
}
