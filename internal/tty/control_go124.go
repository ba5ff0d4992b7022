//go:build unix && !go1.26

package tty

import (
	"os"
	"unsafe"
)

// Control is the function of control.go for compilers that cannot see through
// SyscallConn, and would move every caller's variables to the heap. The os
// package of those releases keeps neither the connection nor the callback.
func Control(f *os.File, call func(fd int) error) error {
	conn, err := f.SyscallConn()
	callback := func(fd uintptr) { err = call(int(fd)) }
	if err == nil && noEscape(conn).Control(noEscape(callback)) != nil {
		return os.ErrClosed
	}
	return err
}

// noEscape returns v by a route that escape analysis does not follow. Nothing
// between its two lines may grow the stack.
//
//go:nocheckptr
func noEscape[T any](v T) T {
	address := uintptr(unsafe.Pointer(&v))
	return **(**T)(unsafe.Pointer(&address))
}
