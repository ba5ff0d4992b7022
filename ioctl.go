//go:build unix

package termios

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// This file makes the requests that have the same form on every system.

// retry repeats a system call for as long as a signal interrupts it.
func retry(call func() error) error {
	for {
		if err := call(); err != unix.EINTR {
			return err
		}
	}
}

// probe returns nil if fd is a terminal, and else the errno.
func probe(fd int) error {
	var k unix.Termios
	return ioctlTermios(fd, getTermios, &k)
}

func ioctlTermios(fd int, request uint, k *unix.Termios) error {
	return ioctlPointer(fd, request, unsafe.Pointer(k))
}

// ioctlInt passes a pointer to a C int and returns what is left in it.
func ioctlInt(fd int, request uint, value int) (int, error) {
	arg := [2]int32{int32(value)} // ioctlPointer needs 8 bytes
	err := ioctlPointer(fd, request, unsafe.Pointer(&arg))
	return int(arg[0]), err
}

func pick(on bool, ifOn, ifOff uint) uint {
	if on {
		return ifOn
	}
	return ifOff
}

func setBreak(fd int, on bool) error {
	return ioctlValue(fd, pick(on, unix.TIOCSBRK, unix.TIOCCBRK), 0)
}

func setExclusive(fd int, on bool) error {
	return ioctlValue(fd, pick(on, unix.TIOCEXCL, unix.TIOCNXCL), 0)
}

func getModem(fd int) (ModemLines, error) {
	lines, err := ioctlInt(fd, unix.TIOCMGET, 0)
	return ModemLines(lines), err
}

func setModem(fd int, lines ModemLines, on bool) error {
	_, err := ioctlInt(fd, pick(on, unix.TIOCMBIS, unix.TIOCMBIC), int(lines))
	return err
}

// terminalInt is ioctlInt for requests that pipes, sockets or files would
// answer as well.
func terminalInt(fd int, request uint, value int) (int, error) {
	if err := probe(fd); err != nil {
		return 0, err
	}
	return ioctlInt(fd, request, value)
}

func inputQueued(fd int) (int, error) {
	n, err := terminalInt(fd, fionread, 0)
	return n, optional(fd, "counting its input", err)
}

func outputQueued(fd int) (int, error) {
	n, err := terminalInt(fd, unix.TIOCOUTQ, 0)
	return n, optional(fd, "counting its output", err)
}

func getWinsize(fd int) (size Winsize, err error) {
	err = ioctlPointer(fd, unix.TIOCGWINSZ, unsafe.Pointer(&size))
	if err == unix.EINVAL && probe(fd) == nil { // Solaris, until a size has been set
		return Winsize{}, nil
	}
	return size, err
}

func setWinsize(fd int, size Winsize) error {
	return ioctlPointer(fd, unix.TIOCSWINSZ, unsafe.Pointer(&size))
}

func getForegroundGroup(fd int) (int, error) { return terminalInt(fd, unix.TIOCGPGRP, 0) }

func setForegroundGroup(fd, pgid int) error {
	_, err := terminalInt(fd, unix.TIOCSPGRP, pgid)
	return err
}

func getSession(fd int) (int, error) {
	session, err := ioctlInt(fd, tiocgsid, 0)
	if err == nil && session == 0 { // qemu-user reports success and drops the answer
		return 0, unsupported("telling its session", unix.ENOSYS)
	}
	return session, err
}
