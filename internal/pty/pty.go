//go:build unix

// Package pty creates the master of a pseudo-terminal, and names and opens its
// slave. What differs by system is in that system's file.
package pty

import (
	"os"
	"runtime"
	"syscall"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// steps holds what differs by system. Each system's file fills in the variable system.
// Only unlockSlave is required; the functions below have the usual form of the others.
type steps struct {
	unlockSlave  func(master int) (path string, err error)
	newMaster    func() (int, error)
	openSlave    func(master int, path string) (*os.File, error)
	openPair     func() (master, slave *os.File, err error)
	isBareMaster func(fd int) bool
}

// MasterPath returns the device that makes masters.
func MasterPath() string {
	switch runtime.GOOS {
	case "aix":
		return "/dev/ptc"
	case "openbsd":
		return "/dev/ptm"
	}
	return "/dev/ptmx"
}

// OpenPair is openpty.
func OpenPair() (master, slave *os.File, err error) {
	if system.openPair != nil {
		return system.openPair()
	}
	if master, err = OpenMaster(); err != nil {
		return nil, nil, err
	}
	err = tty.Control(master, func(fd int) (err error) {
		slave, err = OpenSlave(fd)
		return err
	})
	if err != nil {
		_ = master.Close()
		return nil, nil, err
	}
	return master, slave, nil
}

// OpenMaster is posix_openpt. The master is non-blocking and close-on-exec.
func OpenMaster() (*os.File, error) {
	newMaster := openMasterPath
	if system.newMaster != nil {
		newMaster = system.newMaster
	}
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

// openMasterPath asks for non-blocking mode in the open, because older versions of
// macOS refuse to set it on a master whose slave has not been opened.
func openMasterPath() (int, error) {
	return unix.Open(MasterPath(), unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC|unix.O_NONBLOCK, 0)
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

// IsBareMaster reports whether fd is a master that may refuse terminal requests.
func IsBareMaster(fd int) bool { return system.isBareMaster != nil && system.isBareMaster(fd) }

// SlaveName is grantpt, unlockpt and ptsname.
func SlaveName(master int) (string, error) {
	path, err := system.unlockSlave(master)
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
	if system.openSlave != nil {
		return system.openSlave(master, path)
	}
	return openByPath(path)
}

// openByPath leaves it to package os to make the file non-blocking. Only then
// does os switch it back to blocking mode when it is handed to a child process.
func openByPath(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_RDWR|syscall.O_NOCTTY, 0)
}
