package tty

import (
	"syscall"
	"unsafe"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

const fionread = unix.TIOCINQ

// IoctlPointer passes an address.
func IoctlPointer(fd int, request uint, arg unsafe.Pointer) error {
	return ErrorOf(Ioctl(uintptr(fd), uintptr(request), arg))
}

// Ioctl is just small enough to be inlined, and goes straight to syscall.Syscall,
// because each frame in between shows in the benchmark. RawSyscall is out: any
// terminal request can wait on a driver's lock.
func Ioctl(fd, request uintptr, arg unsafe.Pointer) (errno syscall.Errno) {
	for {
		if _, _, errno = syscall.Syscall(unix.SYS_IOCTL, fd, request, uintptr(arg)); errno != unix.EINTR {
			return
		}
	}
}

// IoctlValue passes a number itself.
func IoctlValue(fd int, request uint, value int) error {
	for {
		_, _, errno := syscall.Syscall(unix.SYS_IOCTL, uintptr(fd), uintptr(request), uintptr(value))
		if errno != unix.EINTR {
			return ErrorOf(errno)
		}
	}
}

// ErrorOf turns errno 0 into nil.
func ErrorOf(errno syscall.Errno) error {
	if errno == 0 {
		return nil
	}
	return errno
}

// IoctlTermios2 is IoctlTermios for a request that the system may lack.
func IoctlTermios2(fd int, request uint, k *unix.Termios) error {
	err := IoctlTermios(fd, request, k)
	if err == nil {
		return nil
	}
	// A sandbox may refuse the request with any errno, so ask the terminal.
	if probeErr := Probe(fd); probeErr != nil {
		return probeErr
	}
	if isUnknownRequest(err) || err == unix.EACCES || err == unix.EPERM {
		return cause.Unsupported("non-standard speeds (termios2 is missing)", err)
	}
	return err
}
