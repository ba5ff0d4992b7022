package tty

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// KernelsOwn are the local flags that the kernel changes by itself.
const KernelsOwn = unix.PENDIN | unix.FLUSHO | unix.EXTPROC

// GetAttr is tcgetattr. It fills in k's speed fields where Cflag has no code
// for the rate.
func GetAttr(fd int, k *unix.Termios) error {
	k.Ispeed, k.Ospeed = 0, 0 // TCGETS leaves them as they are on most architectures
	err := ErrorOf(Ioctl(uintptr(fd), unix.TCGETS, unsafe.Pointer(k)))
	if err == nil && needsTermios2(k) {
		return IoctlTermios2(fd, GetTermios2, k)
	}
	return err
}

// SetAttr is tcsetattr, for a valid selector.
func SetAttr(fd, when int, k *unix.Termios) error {
	switch {
	case when&TCSASOFT != 0:
		return setKeepingCflag(fd, when, *k) // given BOTHER, TCSETS keeps the rate in force
	case needsTermios2(k):
		return IoctlTermios2(fd, SetRequest(SetTermios2, when), k)
	}
	if errno := Ioctl(uintptr(fd), uintptr(SetRequest(unix.TCSETS, when)), unsafe.Pointer(k)); errno != 0 {
		return setError(fd, errno)
	}
	return nil
}

// setError explains the ENOTTY with which gVisor answers TCSAFLUSH.
func setError(fd int, err error) error {
	if err == unix.ENOTTY {
		return optional(fd, "this selector", err)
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
	return setError(fd, IoctlTermios(fd, SetRequest(unix.TCSETS, when), &k))
}
