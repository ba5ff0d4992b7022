//go:build unix && !linux

package tty

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// fionread is FIONREAD, which x/sys lacks.
const fionread = 0x4004667f

// IoctlPointer passes the address of at least 8 bytes. x/sys has no general
// form that reaches every system's kernel, but IoctlSetWinsize hands on whatever
// pointer it gets.
func IoctlPointer(fd int, request uint, arg unsafe.Pointer) error {
	return settle(fd, request, func() error { return unix.IoctlSetWinsize(fd, requestNumber(request), (*unix.Winsize)(arg)) })
}

// IoctlValue passes a number itself.
func IoctlValue(fd int, request uint, value int) error {
	return settle(fd, request, func() error { return unix.IoctlSetInt(fd, requestNumber(request), value) })
}
