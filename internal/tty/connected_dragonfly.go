package tty

import "golang.org/x/sys/unix"

// Connected fails if fd is no terminal, or after a hangup. DragonFly then goes on
// answering requests and its poll reports nothing, but a write of no bytes fails.
func Connected(fd int) error {
	if err := Probe(fd); err != nil {
		return err
	}
	if _, err := unix.Write(fd, nil); err == unix.EIO || err == unix.ENXIO {
		return err
	}
	return nil
}
