//go:build solaris || aix

package termios

import (
	"runtime"

	"github.com/termios/termios/internal/baud"
	"golang.org/x/sys/unix"
)

func (t *Termios) fromKernel(k *unix.Termios) {
	t.Iflag, t.Oflag, t.Lflag = InputFlags(k.Iflag), OutputFlags(k.Oflag), LocalFlags(k.Lflag)
	flags, in, out := baud.SysV(runtime.GOOS).Decode(k.Cflag)
	t.Cflag, t.Ispeed, t.Ospeed = ControlFlags(flags), Speed(in), Speed(out)
	t.Cc = k.Cc
}

// unreadIn finds nothing: the structure always holds the rates.
func unreadIn(*unix.Termios) unreadSpeeds { return unreadSpeeds{} }

func (t *Termios) toKernel(k *unix.Termios) (err error) {
	k.Iflag, k.Oflag, k.Lflag = uint32(t.Iflag), uint32(t.Oflag), uint32(t.Lflag)
	k.Cflag, err = baud.SysV(runtime.GOOS).Encode(uint32(t.Cflag), uint32(t.inputSpeed()), uint32(t.Ospeed))
	k.Cc = t.Cc
	return err
}

func checkSpeed(s Speed) error {
	_, err := baud.SysV(runtime.GOOS).Encode(0, uint32(s), uint32(s))
	return err
}
