//go:build solaris || aix

package tty

import (
	"runtime"

	"github.com/termios/termios/internal/baud"
	"golang.org/x/sys/unix"
)

// Converting to int also restores the sign of AIX's negative requests.
type requestNumber = int

// KernelsOwn are the local flags that the kernel changes by itself.
const KernelsOwn = unix.PENDIN | unix.FLUSHO

// GetAttr is tcgetattr.
func GetAttr(fd int, k *unix.Termios) error { return IoctlTermios(fd, unix.TCGETS, k) }

// SetAttr is tcsetattr, for a valid selector.
func SetAttr(fd, when int, k *unix.Termios) error {
	request := *k
	if when&TCSASOFT != 0 { // these kernels lack it
		var now unix.Termios
		if err := GetAttr(fd, &now); err != nil {
			return err
		}
		request.Cflag = now.Cflag
	}
	return IoctlTermios(fd, setRequest(unix.TCSETS, when), &request)
}

// OutputSpeed returns the baud rate in k.
func OutputSpeed(k *unix.Termios) uint32 {
	_, _, out := baud.SysV(runtime.GOOS).Decode(k.Cflag)
	return out
}
