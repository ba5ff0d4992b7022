//go:build unix && go1.26

package tty

import "os"

// Control runs call on f's descriptor, which stays open meanwhile. It allocates
// nothing, even when it fails: the compiler sees through SyscallConn.
func Control(f *os.File, call func(fd int) error) error {
	conn, err := f.SyscallConn()
	// Control fails only on a closed file, but with an error private to os.
	if err == nil && conn.Control(func(fd uintptr) { err = call(int(fd)) }) != nil {
		return os.ErrClosed
	}
	return err
}
