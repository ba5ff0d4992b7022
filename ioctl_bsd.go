//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package termios

import (
	"runtime"

	"github.com/termios/termios/internal/bsd"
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

func checkSpeed(s Speed) error { return bsd.CheckSpeed(runtime.GOOS, uint32(s)) }
