//go:build unix

// Package pty creates the master of a pseudo-terminal, and names and opens its
// slave. What differs by system is in that system's file.
package pty

import (
	"os"
	"syscall"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
)

// OpenMaster is posix_openpt. The master is non-blocking and close-on-exec.
func OpenMaster() (*os.File, error) {
	var master int
	err := withoutForks(func() (err error) {
		if master, err = newMaster(); err == nil {
			syscall.CloseOnExec(master)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return masterFile(master)
}

// withoutForks calls create while no goroutine can start a process. Not every
// system can create a pty with close-on-exec already set, and a child that
// started before create has set the flag would inherit the file descriptor.
func withoutForks(create func() error) error {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	return tty.Retry(create)
}

// masterFile wraps a new master, or closes it on an error. Since the descriptor
// is non-blocking before package os sees it, the file's Fd method leaves it so.
func masterFile(master int) (*os.File, error) {
	if err := syscall.SetNonblock(master, true); err != nil {
		_ = syscall.Close(master)
		return nil, err
	}
	return os.NewFile(uintptr(master), MasterPath()), nil
}

// SlaveName is grantpt, unlockpt and ptsname.
func SlaveName(master int) (string, error) {
	path, err := unlockSlave(master)
	if tty.MeansNoTerminal(err) {
		err = cause.New("not the master of a pty", syscall.ENOTTY)
	}
	return path, err
}

// OpenSlave is SlaveName and open.
func OpenSlave(master int) (*os.File, error) {
	path, err := SlaveName(master)
	if err != nil {
		return nil, err
	}
	return openSlave(master, path)
}

// openByPath leaves it to package os to make the file non-blocking. Only then
// does os switch it back to blocking mode when it is handed to a child process.
func openByPath(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_RDWR|syscall.O_NOCTTY, 0)
}
