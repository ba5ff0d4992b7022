//go:build unix

// Package tty makes terminal requests on a file descriptor number. It keeps no state
// and starts no goroutine or timer, and a function repeats its requests after EINTR
// unless its name ends in Once. This file has the requests that are the same on every system.
package tty

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Each of these covers the two values of GOOS that share a kernel.
const (
	OnLinux   = runtime.GOOS == "linux" || runtime.GOOS == "android"
	OnMac     = runtime.GOOS == "darwin" || runtime.GOOS == "ios"
	OnSolaris = runtime.GOOS == "solaris" || runtime.GOOS == "illumos"
)

// The selectors of tcsetattr. Every system numbers them in a row, and x/sys has the last.
const (
	TCSANOW   = TCSAFLUSH - 2
	TCSADRAIN = TCSAFLUSH - 1
	TCSAFLUSH = unix.TCSAFLUSH
)

// TCSASOFT is the BSDs' bit 0x10, which is added to a selector. Solaris and Linux on
// MIPS have that bit in TCSAFLUSH, so there it moves up by 16 places.
const TCSASOFT = 0x10 << (TCSAFLUSH & 0x10)

// Probe returns nil if fd is a terminal, and else the errno.
func Probe(fd int) error {
	var k unix.Termios
	return IoctlTermios(fd, GetTermios, &k)
}

// IoctlTermios passes a pointer to the kernel's form of the settings.
func IoctlTermios(fd int, request uint, k *unix.Termios) error {
	return IoctlPointer(fd, request, unsafe.Pointer(k))
}

// setRequest returns the request for a valid selector of tcsetattr, given the one
// for TCSANOW. Every kernel numbers the three in a row.
func setRequest(now uint, when int) uint { return now + uint(when&^TCSASOFT-TCSANOW) }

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
	return Optional(fd, "exclusive mode", IoctlValue(fd, pick(on, unix.TIOCEXCL, unix.TIOCNXCL), 0))
}

// IsBlocking reports whether fd lacks O_NONBLOCK.
func IsBlocking(fd int) (bool, error) {
	flags, err := unix.FcntlInt(uintptr(fd), unix.F_GETFL, 0)
	return flags&unix.O_NONBLOCK == 0, err
}

// InputQueued counts the bytes that wait to be read.
func InputQueued(fd int) (int, error) {
	// Linux queues input a moment after it has accepted it. A read and a poll wait
	// for such input, but a count does not.
	if OnLinux {
		_, _ = unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, 0)
	}
	n, err := terminalInt(fd, fionread, 0)
	return n, Optional(fd, "counting its input", err)
}

// OutputQueued counts the bytes that wait to be sent.
func OutputQueued(fd int) (int, error) {
	n, err := terminalInt(fd, unix.TIOCOUTQ, 0)
	return n, Optional(fd, "counting its output", err)
}

// DiscardOutput is tcflush of the output. On Solaris and illumos, TCFLSH would wait
// behind a drain, so there it makes the stream's own request.
func DiscardOutput(fd int) error {
	if OnSolaris {
		const iFlush, flushWrite = 0x5305, 2 // I_FLUSH and FLUSHW, which x/sys lacks
		return IoctlValue(fd, iFlush, flushWrite)
	}
	return Flush(fd, unix.TCOFLUSH)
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
