package tty

import (
	"syscall"
	"unsafe"

	"github.com/termios/termios/internal/baud"
	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

const fionread = unix.TIOCINQ

// IoctlPointer passes an address.
func IoctlPointer(fd int, request uint, arg unsafe.Pointer) error {
	return errorOf(fastIoctl(uintptr(fd), uintptr(request), arg))
}

// fastIoctl is the path of every get and set. It does without [Retry], so that it is
// just small enough to be inlined, because each frame above syscall.Syscall shows in
// the benchmark. RawSyscall will not do, since any request can wait on a driver's lock.
func fastIoctl(fd, request uintptr, arg unsafe.Pointer) (errno syscall.Errno) {
	for {
		if _, _, errno = syscall.Syscall(unix.SYS_IOCTL, fd, request, uintptr(arg)); errno != unix.EINTR {
			return
		}
	}
}

// IoctlValue passes a number itself.
func IoctlValue(fd int, request uint, value int) error {
	return Retry(func() error {
		_, _, errno := syscall.Syscall(unix.SYS_IOCTL, uintptr(fd), uintptr(request), uintptr(value))
		return errorOf(errno)
	})
}

// errorOf turns errno 0 into nil.
func errorOf(errno syscall.Errno) error {
	if errno == 0 {
		return nil
	}
	return errno
}

// ioctlTermios2 is IoctlTermios for a request that the system may lack.
func ioctlTermios2(fd int, request uint, k *unix.Termios) error {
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

// KernelsOwn are the local flags that the kernel changes by itself.
const KernelsOwn = unix.PENDIN | unix.FLUSHO | unix.EXTPROC

// GetAttr is tcgetattr. It fills in k's speed fields where Cflag has no code
// for the rate.
func GetAttr(fd int, k *unix.Termios) error {
	k.Ispeed, k.Ospeed = 0, 0 // TCGETS leaves them as they are on most architectures
	err := errorOf(fastIoctl(uintptr(fd), unix.TCGETS, unsafe.Pointer(k)))
	if err == nil && needsTermios2(k) {
		return ioctlTermios2(fd, GetTermios2, k)
	}
	return err
}

// SetAttr is tcsetattr, for a valid selector.
func SetAttr(fd, when int, k *unix.Termios) error {
	switch {
	case when&TCSASOFT != 0:
		return setKeepingCflag(fd, when, *k) // given BOTHER, TCSETS keeps the rate in force
	case needsTermios2(k):
		return ioctlTermios2(fd, setRequest(SetTermios2, when), k)
	}
	if errno := fastIoctl(uintptr(fd), uintptr(setRequest(unix.TCSETS, when)), unsafe.Pointer(k)); errno != 0 {
		return setError(fd, errno)
	}
	return nil
}

// setError explains the ENOTTY with which gVisor answers TCSAFLUSH.
func setError(fd int, err error) error {
	if err == unix.ENOTTY && Probe(fd) == nil {
		return cause.Unsupported("that selector of tcsetattr", err)
	}
	return err
}

// needsTermios2 reports whether k's speeds are out of reach for TCGETS and
// TCSETS. Only then is termios2 used, because WSL 1, Android, gVisor and
// qemu-user refuse it, and a seccomp filter may kill the process for it.
func needsTermios2(k *unix.Termios) bool {
	return GetTermios2 != unix.TCGETS &&
		(k.Cflag&unix.CBAUD == unix.BOTHER || k.Cflag&unix.CIBAUD == unix.BOTHER<<unix.IBSHIFT)
}

// setKeepingCflag implements TCSASOFT, which this kernel lacks.
func setKeepingCflag(fd, when int, k unix.Termios) error {
	var now unix.Termios
	if err := IoctlTermios(fd, unix.TCGETS, &now); err != nil {
		return err
	}
	k.Cflag, k.Ispeed, k.Ospeed = now.Cflag, now.Ispeed, now.Ospeed
	return setError(fd, IoctlTermios(fd, setRequest(unix.TCSETS, when), &k))
}

// OutputSpeed returns the baud rate in k.
func OutputSpeed(k *unix.Termios) uint32 { return baud.Rate(k.Cflag&unix.CBAUD, k.Ospeed) }
