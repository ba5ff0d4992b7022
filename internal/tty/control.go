//go:build unix

package tty

import "os"

// Control runs call on f's file descriptor, which stays open meanwhile. From Go
// 1.26 on it allocates nothing, because the compiler sees through SyscallConn.
func Control(f *os.File, call func(fd int) error) error {
	conn, err := f.SyscallConn()
	// conn.Control fails only on a closed file, but with an error private to os.
	if err == nil && conn.Control(func(fd uintptr) { err = call(int(fd)) }) != nil {
		return os.ErrClosed
	}
	return err
}
