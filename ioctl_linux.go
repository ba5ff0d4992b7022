package termios

import (
	"errors"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

const fionread = unix.TIOCINQ

// ioctlPointer and ioctlValue go straight to syscall.Syscall, because each frame
// in between shows in the benchmark. RawSyscall is out: any terminal request can
// wait on a driver's lock.
func ioctlPointer(fd int, request uint, arg unsafe.Pointer) error {
	return errorOf(ioctlErrno(uintptr(fd), uintptr(request), arg))
}

// ioctlErrno is just small enough to be inlined into getAttr and setAttr.
func ioctlErrno(fd, request uintptr, arg unsafe.Pointer) (errno syscall.Errno) {
	for {
		if _, _, errno = syscall.Syscall(unix.SYS_IOCTL, fd, request, uintptr(arg)); errno != unix.EINTR {
			return
		}
	}
}

func ioctlValue(fd int, request uint, value int) error {
	for {
		_, _, errno := syscall.Syscall(unix.SYS_IOCTL, uintptr(fd), uintptr(request), uintptr(value))
		if errno != unix.EINTR {
			return errorOf(errno)
		}
	}
}

func errorOf(errno syscall.Errno) error {
	if errno == 0 {
		return nil
	}
	return errno
}

func (t *Termios) fromKernel(k *unix.Termios) {
	t.Iflag, t.Oflag, t.Lflag = InputFlags(k.Iflag), OutputFlags(k.Oflag), LocalFlags(k.Lflag)
	t.Cflag = ControlFlags(k.Cflag) &^ (CBAUD | CIBAUD)
	t.line, t.Cc = k.Line, k.Cc
	t.Ospeed = decodeSpeed(k.Cflag&unix.CBAUD, k.Ospeed)
	t.Ispeed = t.Ospeed
	if code := k.Cflag & unix.CIBAUD >> unix.IBSHIFT; code != unix.B0 {
		t.Ispeed = decodeSpeed(code, k.Ispeed)
	}
}

func (t *Termios) toKernel(k *unix.Termios) error {
	if bits := t.Cflag & (CBAUD | CIBAUD); bits != 0 {
		return errSpeedBits(bits)
	}
	k.Iflag, k.Oflag, k.Lflag = uint32(t.Iflag), uint32(t.Oflag), uint32(t.Lflag)
	k.Cflag = uint32(t.Cflag) | encodeSpeed(t.Ospeed)
	k.Line, k.Cc = t.line, t.Cc
	k.Ispeed, k.Ospeed = uint32(t.inputSpeed()), uint32(t.Ospeed)
	// Left clear, CIBAUD follows CBAUD even when another program changes that.
	if k.Ispeed != k.Ospeed {
		k.Cflag |= encodeSpeed(t.Ispeed) << unix.IBSHIFT
	}
	return nil
}

// needsTermios2 reports whether k's speeds are out of reach for TCGETS and
// TCSETS. Only then is termios2 used: WSL 1, Android, gVisor and qemu-user
// refuse it, and a seccomp filter may kill for it.
func needsTermios2(k *unix.Termios) bool {
	return getTermios2 != getTermios &&
		(k.Cflag&unix.CBAUD == unix.BOTHER || k.Cflag&unix.CIBAUD == unix.BOTHER<<unix.IBSHIFT)
}

func ioctlTermios2(fd int, request uint, k *unix.Termios) error {
	err := ioctlTermios(fd, request, k)
	if err == nil {
		return nil
	}
	// A sandbox may refuse the request with any errno, so ask the terminal.
	if probeErr := probe(fd); probeErr != nil {
		return probeErr
	}
	if isUnknownRequest(err) || errors.Is(err, unix.EACCES) || errors.Is(err, unix.EPERM) {
		return unsupported("non-standard speeds (termios2 is missing)", err)
	}
	return err
}

func getAttr(fd int, t *Termios) error {
	var k unix.Termios
	err := errorOf(ioctlErrno(uintptr(fd), unix.TCGETS, unsafe.Pointer(&k)))
	if err == nil && needsTermios2(&k) {
		err = ioctlTermios2(fd, getTermios2, &k)
	}
	if err == nil {
		t.fromKernel(&k)
	}
	return err
}

func setAttr(fd int, when When, t *Termios) error {
	if when&TCSASOFT != 0 {
		return setAttrSoft(fd, when, *t)
	}
	var k unix.Termios
	if err := t.toKernel(&k); err != nil {
		return err
	}
	if needsTermios2(&k) {
		return ioctlTermios2(fd, when.request(setTermios2), &k)
	}
	return errorOf(ioctlErrno(uintptr(fd), uintptr(when.request(unix.TCSETS)), unsafe.Pointer(&k)))
}

// setAttrSoft needs no termios2: given BOTHER, TCSETS keeps the rate in force.
func setAttrSoft(fd int, when When, t Termios) error {
	var k unix.Termios
	if err := ioctlTermios(fd, getTermios, &k); err != nil {
		return err
	}
	k.Iflag, k.Oflag, k.Lflag = uint32(t.Iflag), uint32(t.Oflag), uint32(t.Lflag)
	k.Line, k.Cc = t.line, t.Cc
	return ioctlTermios(fd, when.request(unix.TCSETS), &k)
}
