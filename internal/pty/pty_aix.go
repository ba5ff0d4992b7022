package pty

import "github.com/termios/termios/internal/cause"

// MasterPath is the device that makes masters.
const MasterPath = "/dev/ptc"

// newPTY has no confirmed way to learn the slave's name without the C library.
func newPTY() (master int, slavePath string, err error) {
	return -1, "", cause.Unavailable("openpty")
}
