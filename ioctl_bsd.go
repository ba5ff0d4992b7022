//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package termios

import (
	"runtime"
	"unsafe"

	"github.com/termios/termios/internal/bsd"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// store converts to the kernel's field types, which differ among the BSDs.
func store[K int32 | uint32 | uint64, V ~uint32](field *K, value V) { *field = K(value) }

func (t *Termios) fromKernel(k *unix.Termios) {
	t.Iflag, t.Oflag = InputFlags(k.Iflag), OutputFlags(k.Oflag)
	t.Cflag, t.Lflag = ControlFlags(k.Cflag), LocalFlags(k.Lflag)
	t.Cc = k.Cc
	t.Ispeed, t.Ospeed = Speed(k.Ispeed), Speed(k.Ospeed)
	t.Ispeed = t.inputSpeed()
}

// unreadIn finds nothing: the structure always holds the rates.
func unreadIn(*unix.Termios) unreadSpeeds { return unreadSpeeds{} }

func (t *Termios) toKernel(k *unix.Termios) error {
	store(&k.Iflag, t.Iflag)
	store(&k.Oflag, t.Oflag)
	store(&k.Cflag, t.Cflag)
	store(&k.Lflag, t.Lflag)
	k.Cc = t.Cc
	store(&k.Ispeed, t.inputSpeed())
	store(&k.Ospeed, t.Ospeed)
	return checkSpeed(max(t.Ispeed, t.Ospeed))
}

func checkSpeed(s Speed) error { return bsd.CheckSpeedFits(uint32(s), unix.Termios{}.Ospeed) }

func getAttr(fd int, t *Termios) error {
	k, err := bsdPort(fd).Get()
	if err == nil {
		t.fromKernel(&k)
	}
	return err
}

func setAttr(fd int, when When, t *Termios) error {
	var k unix.Termios
	soft := when&TCSASOFT != 0
	if err := t.toKernel(&k); err != nil && !soft {
		return err
	}
	bsd.Prepare(&k, soft)
	if runtime.GOOS != "freebsd" && t.Lflag&ICANON != 0 && when&^TCSASOFT != TCSAFLUSH {
		now, err := bsdPort(fd).Get()
		if err != nil {
			return err
		}
		bsd.KeepTypedInput(&k, &now)
	}
	if runtime.GOOS == "darwin" || runtime.GOOS == "ios" {
		return bsd.SetOnMac(bsdPort(fd), when, k)
	}
	return bsdPort(fd).Set(when, k)
}

// A bsdPort makes the requests that package bsd decides on.
type bsdPort int

func (fd bsdPort) Get() (k unix.Termios, err error) {
	err = tty.IoctlTermios(int(fd), unix.TIOCGETA, &k)
	return k, err
}

func (fd bsdPort) Set(when When, k unix.Termios) error {
	set := func() error { return tty.IoctlTermios(int(fd), tty.SetRequest(unix.TIOCSETA, int(when)), &k) }
	if when&^TCSASOFT == TCSANOW {
		return set()
	}
	return tty.WhileDraining(set)
}

func (fd bsdPort) SetSpeed(rate uint64) error {
	const iossiospeed = 0x80085402 // macOS's, for a 64-bit speed_t; x/sys lacks it
	return tty.IoctlPointer(int(fd), iossiospeed, unsafe.Pointer(&rate))
}
