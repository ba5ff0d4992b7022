//go:build unix

package termios

import "github.com/termios/termios/internal/tty"

// Name returns the path of the terminal's device, such as /dev/pts/3. It is
// ttyname in C.
//
// If the device has no path that the caller can see, as when a container has
// inherited a terminal from its host, the error matches ENODEV. The result for a
// pty's master differs by system; to get the slave's path, use [SlaveName].
func Name[D Descriptor](d D) (string, error) {
	return query(handleOf(d), "ttyname", tty.Name)
}
