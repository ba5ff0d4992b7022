//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package tty

import (
	"runtime"
	"unsafe"

	"github.com/termios/termios/internal/bsd"
	"golang.org/x/sys/unix"
)

// KernelsOwn are the local flags that the kernel changes by itself.
const KernelsOwn = unix.PENDIN | unix.FLUSHO | unix.EXTPROC

// GetAttr is tcgetattr.
func GetAttr(fd int, k *unix.Termios) error { return IoctlTermios(fd, unix.TIOCGETA, k) }

// SetAttr is tcsetattr, for a valid selector.
func SetAttr(fd, when int, k *unix.Termios) error {
	request := *k
	bsd.Prepare(&request, when&TCSASOFT != 0)
	if runtime.GOOS != "freebsd" && request.Lflag&unix.ICANON != 0 && when&^TCSASOFT != TCSAFLUSH {
		now, err := bsdPort(fd).Get()
		if err != nil {
			return err
		}
		bsd.KeepTypedInput(&request, &now)
	}
	if runtime.GOOS == "darwin" || runtime.GOOS == "ios" {
		return bsd.SetOnMac(bsdPort(fd), when, request)
	}
	return bsdPort(fd).Set(when, request)
}

// A bsdPort makes the requests that package bsd decides on.
type bsdPort int

func (fd bsdPort) Get() (k unix.Termios, err error) {
	err = GetAttr(int(fd), &k)
	return k, err
}

func (fd bsdPort) Set(when int, k unix.Termios) error {
	set := func() error { return IoctlTermios(int(fd), SetRequest(unix.TIOCSETA, when), &k) }
	if when&^TCSASOFT == TCSANOW {
		return set()
	}
	return WhileDraining(set)
}

func (fd bsdPort) SetSpeed(rate uint64) error {
	const iossiospeed = 0x80085402 // macOS's, for a 64-bit speed_t; x/sys lacks it
	return IoctlPointer(int(fd), iossiospeed, unsafe.Pointer(&rate))
}
