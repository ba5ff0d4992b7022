//go:build unix

// Package tty makes terminal requests on a bare descriptor number. No call
// returns EINTR. This file has the requests that are the same on every system.
package tty

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// Probe returns nil if fd is a terminal, and else the errno.
func Probe(fd int) error {
	var k unix.Termios
	return IoctlTermios(fd, GetTermios, &k)
}

// IoctlTermios passes a pointer to the kernel's form of the settings.
func IoctlTermios(fd int, request uint, k *unix.Termios) error {
	return IoctlPointer(fd, request, unsafe.Pointer(k))
}

// SetRequest returns the request for a valid selector of tcsetattr, given the one
// for TCSANOW. Every kernel numbers the three in a row.
func SetRequest(now uint, when int) uint { return now + uint(when&^TCSASOFT-TCSANOW) }

// IoctlInt passes a pointer to a C int and returns what is left in it.
func IoctlInt(fd int, request uint, value int) (int, error) {
	arg := [2]int32{int32(value)} // IoctlPointer needs 8 bytes
	err := IoctlPointer(fd, request, unsafe.Pointer(&arg))
	return int(arg[0]), err
}

// terminalInt is IoctlInt for requests that pipes, sockets or files would
// answer as well.
func terminalInt(fd int, request uint, value int) (int, error) {
	if err := Probe(fd); err != nil {
		return 0, err
	}
	return IoctlInt(fd, request, value)
}

func pick(on bool, ifOn, ifOff uint) uint {
	if on {
		return ifOn
	}
	return ifOff
}

// SetExclusive turns exclusive mode on or off.
func SetExclusive(fd int, on bool) error {
	return optional(fd, "exclusive mode", IoctlValue(fd, pick(on, unix.TIOCEXCL, unix.TIOCNXCL), 0))
}

// InputQueued counts the bytes that wait to be read.
func InputQueued(fd int) (int, error) {
	settleInput(fd)
	n, err := terminalInt(fd, fionread, 0)
	return n, optional(fd, "counting its input", err)
}

// OutputQueued counts the bytes that wait to be sent.
func OutputQueued(fd int) (int, error) {
	n, err := terminalInt(fd, unix.TIOCOUTQ, 0)
	return n, optional(fd, "counting its output", err)
}

// Winsize is the kernel's struct winsize.
type Winsize struct{ Rows, Cols, Width, Height uint16 }

// GetWinsize returns the window's size.
func GetWinsize(fd int) (size Winsize, err error) {
	err = IoctlPointer(fd, unix.TIOCGWINSZ, unsafe.Pointer(&size))
	if err == unix.EINVAL && Probe(fd) == nil { // Solaris, until a size has been set
		return Winsize{}, nil
	}
	return size, err
}

// SetWinsize records the window's size.
func SetWinsize(fd int, size Winsize) error {
	return IoctlPointer(fd, unix.TIOCSWINSZ, unsafe.Pointer(&size))
}

// ForegroundGroup is tcgetpgrp.
func ForegroundGroup(fd int) (int, error) { return terminalInt(fd, unix.TIOCGPGRP, 0) }

// SetForegroundGroup is tcsetpgrp.
func SetForegroundGroup(fd, pgid int) error {
	_, err := terminalInt(fd, unix.TIOCSPGRP, pgid)
	return err
}

// Session is tcgetsid. Its answer is 0 under qemu-user, and for a session
// outside the caller's PID namespace.
func Session(fd int) (int, error) { return IoctlInt(fd, tiocgsid, 0) }
