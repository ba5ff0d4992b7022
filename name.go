//go:build unix

package termios

import "github.com/termios/termios/internal/tty"

// Name returns the path of the terminal's device. It is ttyname in C.
//
// If no path leads to the device, as for a pty from outside a container, the
// error is ENODEV. What a pty's master gives differs by system; use the slave.
func Name[D Descriptor](d D) (string, error) {
	return query(handleOf(d), "ttyname", tty.Name)
}
