package serial

import "github.com/termios/termios/internal/tty"

// Lock is refused, because x/sys has no flock here. An fcntl lock is no substitute,
// because it would end when the process closes any file of the device.
func Lock(h tty.Handle) error {
	return h.Use(func(fd int) error { return tty.Lacking(fd, "flock") })
}
