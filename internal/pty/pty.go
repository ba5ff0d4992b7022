//go:build unix

// Package pty creates a pseudo-terminal's master and finds its slave. Each
// system has a file.
package pty

import (
	"syscall"

	"github.com/termios/termios/internal/tty"
)

// New creates a close-on-exec master. It keeps forks out meanwhile, since not
// every system can create one with the flag already set.
func New() (master int, slavePath string, err error) {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	err = tty.Retry(func() (err error) {
		master, slavePath, err = newPTY()
		return err
	})
	if err == nil {
		syscall.CloseOnExec(master)
	}
	return master, slavePath, err
}
