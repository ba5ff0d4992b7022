//go:build unix && !openbsd

package pty

import (
	"os"

	"github.com/termios/termios/internal/tty"
)

// OpenPair is openpty.
func OpenPair() (master, slave *os.File, err error) {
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
