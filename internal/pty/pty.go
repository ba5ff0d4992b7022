//go:build unix

// Package pty creates a pseudo-terminal's master and opens its slave. Each
// system has a file.
package pty

import (
	"os"
	"syscall"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
)

// NewMaster creates a close-on-exec master. It keeps forks out meanwhile, since
// not every system can create one with the flag already set.
func NewMaster() (master int, err error) {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	err = tty.Retry(func() (err error) {
		master, err = newMaster()
		return err
	})
	if err == nil {
		syscall.CloseOnExec(master)
	}
	return master, err
}

// OpenSlave is grantpt, unlockpt, ptsname and open.
func OpenSlave(master int) (*os.File, error) {
	path, err := unlockSlave(master)
	if tty.MeansNoTerminal(err) {
		return nil, cause.New("not the master of a pty", syscall.ENOTTY)
	} else if err != nil {
		return nil, err
	}
	return openSlave(master, path)
}

// openByPath passes no O_NONBLOCK: os undoes non-blocking mode for a child only
// if it has set it.
func openByPath(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_RDWR|syscall.O_NOCTTY, 0)
}
