package termios

import "unsafe"

// iossiospeed is IOSSIOSPEED for a 64-bit speed_t, which x/sys lacks.
const iossiospeed = 0x80085402

func setAnySpeed(fd int, when When, t Termios) error { return setDarwin(darwinFD(fd), when, t) }

type darwinFD int

func (fd darwinFD) get() (t Termios, err error) {
	err = getAttr(int(fd), &t)
	return t, err
}

func (fd darwinFD) set(when When, t Termios) error { return setTermios(int(fd), when, t) }

func (fd darwinFD) setSpeed(s Speed) error {
	rate := uint64(s)
	return ioctlPointer(int(fd), iossiospeed, unsafe.Pointer(&rate))
}
