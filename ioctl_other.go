//go:build unix && !linux

package termios

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// fionread is FIONREAD, which x/sys lacks.
const fionread = 0x4004667f

// ioctlPointer passes the address of at least 8 bytes. x/sys has no general
// form that reaches every system's kernel, but IoctlSetWinsize hands on whatever
// pointer it gets.
func ioctlPointer(fd int, request uint, arg unsafe.Pointer) error {
	return retry(func() error { return unix.IoctlSetWinsize(fd, requestNumber(request), (*unix.Winsize)(arg)) })
}

// ioctlValue passes a number itself.
func ioctlValue(fd int, request uint, value int) error {
	return retry(func() error { return unix.IoctlSetInt(fd, requestNumber(request), value) })
}

func getAttr(fd int, t *Termios) error {
	var k unix.Termios
	err := ioctlTermios(fd, getTermios, &k)
	if err == nil {
		t.fromKernel(&k)
	}
	return err
}

// lacking is the result of a call that this OS does not have.
func lacking(fd int, feature string) error {
	if err := probe(fd); err != nil {
		return err
	}
	return unavailable(feature)
}
