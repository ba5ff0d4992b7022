//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package tty

import (
	"runtime"
	"unsafe"

	"github.com/termios/termios/internal/bsd"
	"github.com/termios/termios/internal/signals"
	"golang.org/x/sys/unix"
)

type requestNumber = uint

// These numbers differ from those of System V.
const (
	GetTermios = unix.TIOCGETA
	TCOOFF     = 1 // x/sys lacks the flow actions on NetBSD
	TCOON      = 2
	tcioff     = 3
	tiocgsid   = 0x40047463 // the same on all five; x/sys lacks it on macOS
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
	if OnMac {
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
	set := func() error { return IoctlTermios(int(fd), setRequest(unix.TIOCSETA, when), &k) }
	if when&^TCSASOFT == TCSANOW {
		return set()
	}
	return whileDraining(set)
}

func (fd bsdPort) SetSpeed(rate uint64) error {
	const iossiospeed = 0x80085402 // macOS's, for a 64-bit speed_t; x/sys lacks it
	return IoctlPointer(int(fd), iossiospeed, unsafe.Pointer(&rate))
}

// OutputSpeed returns the baud rate in k.
func OutputSpeed(k *unix.Termios) uint32 { return uint32(k.Ospeed) }

// Drain is tcdrain.
func Drain(fd int) error {
	return whileDraining(func() error { return IoctlValue(fd, unix.TIOCDRAIN, 0) })
}

// DrainOnce is [Drain] that blocks no signal, and fails with EINTR at one.
func DrainOnce(fd int) error { return unix.IoctlSetInt(fd, unix.TIOCDRAIN, 0) }

// whileDraining makes a request that waits for output. On macOS it blocks signals
// meanwhile, because a serial port switches its flow control off when a signal
// interrupts such a request.
func whileDraining(request func() error) error {
	if !OnMac {
		return request()
	}
	return signals.Block(^signals.Of(unix.SIGTTOU), func(bool) error { return request() })
}

// Flush is tcflush.
func Flush(fd, queue int) error {
	_, err := IoctlInt(fd, unix.TIOCFLUSH, bsd.FlushBits(queue))
	return err
}

// Flow is tcflow.
func Flow(fd, action int) error {
	if action == TCOOFF || action == TCOON {
		return IoctlValue(fd, pick(action == TCOON, unix.TIOCSTART, unix.TIOCSTOP), 0)
	}
	// STOP and START are written as data. macOS has requests for them, but without
	// IXOFF those report success and send nothing.
	var k unix.Termios
	if err := IoctlTermios(fd, GetTermios, &k); err != nil {
		return err
	}
	char, enabled := bsd.FlowChar(&k, action == tcioff)
	if !enabled {
		return nil
	}
	return Retry(func() error {
		_, err := unix.Write(fd, []byte{char})
		return err
	})
}

// CheckJob changes nothing, but passes the kernel's check on background jobs.
func CheckJob(fd int) error {
	const neitherQueue = 4 // 0 would mean both
	_, err := IoctlInt(fd, unix.TIOCFLUSH, neitherQueue)
	return err
}
