//go:build unix

package termios

import (
	"io/fs"
	"os"

	"github.com/termios/termios/internal/pty"
)

// OpenPTY creates a pseudo-terminal (pty) and returns its two ends. It is openpty
// in C.
//
// The slave is a terminal for a program to run on, and slave.Name() is its path.
// The master stands in for the user: what is written to it is typed on the slave,
// and what is written to the slave can be read from it. Apply settings to the
// slave, since not every system accepts them on the master.
//
// Both files are close-on-exec and support deadlines, and closing one interrupts
// a Read or Write that is waiting on it. Handing the slave to a child process puts
// the slave in blocking mode, as [SetBlocking] does. The master stays non-blocking.
//
// Once every file descriptor for the slave is closed, a Read on the master
// returns EIO on Linux and [io.EOF] elsewhere. To run a child process, copy the
// example: docs/pty.md explains why waiting for that error is not enough.
func OpenPTY() (master, slave *os.File, err error) {
	if master, slave, err = pty.OpenPair(); err != nil {
		return nil, nil, &fs.PathError{Op: "openpty", Path: pty.MasterPath(), Err: err}
	}
	return master, slave, nil
}

// OpenMaster creates a pseudo-terminal and returns only its master, which is like
// the master from [OpenPTY]. It is posix_openpt in C.
//
// Use it when another process is to open the slave, and get the path for that
// process from [SlaveName]. Until the slave is open, only read from the master,
// which waits for the slave's first output.
//
// Once any process has opened the slave and closed it again, a Read returns EIO or
// [io.EOF]. If several processes are to use the slave in turn, keep it open with
// [OpenSlave].
func OpenMaster() (*os.File, error) {
	master, err := pty.OpenMaster()
	if err != nil {
		return nil, &fs.PathError{Op: "open master", Path: pty.MasterPath(), Err: err}
	}
	return master, nil
}

// SlaveName makes the slave of a pseudo-terminal ready to be opened, and returns
// its path without opening it. It is grantpt, unlockpt and ptsname in C. If master
// is not the master of a pseudo-terminal, the error matches ENOTTY.
//
// The path is valid where the master was created. If the master comes from a
// container, the same path may name another terminal here; use [OpenSlave].
func SlaveName[D Descriptor](master D) (string, error) {
	return query(handleOf(master), "ptsname", pty.SlaveName)
}

// OpenSlave opens the slave of a pseudo-terminal, given its master. It is grantpt,
// unlockpt, ptsname and open in C. The file is like the slave from [OpenPTY], and
// does not become the caller's controlling terminal. If master is not the master
// of a pseudo-terminal, the error matches ENOTTY.
//
// The master may come from another process. On Linux it may even come from a
// container with its own /dev/pts.
func OpenSlave[D Descriptor](master D) (*os.File, error) {
	return query(handleOf(master), "open slave", pty.OpenSlave)
}
