package termios

import (
	"github.com/termios/termios/internal/baud"
	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

func (t *Termios) fromKernel(k *unix.Termios) {
	t.Iflag, t.Oflag, t.Lflag = InputFlags(k.Iflag), OutputFlags(k.Oflag), LocalFlags(k.Lflag)
	t.Cflag = ControlFlags(k.Cflag) &^ (CBAUD | CIBAUD)
	t.line = k.Line
	t.Cc = k.Cc
	in, out := baud.Rates(k.Cflag, k.Ispeed, k.Ospeed)
	t.Ispeed, t.Ospeed = Speed(in), Speed(out)
}

func unreadIn(k *unix.Termios) unreadSpeeds {
	unread := func(code, rate uint32) bool { return code != unix.B0 && baud.Rate(code, rate) == 0 }
	return unreadSpeeds{unread(k.Cflag&unix.CIBAUD>>unix.IBSHIFT, k.Ispeed), unread(k.Cflag&unix.CBAUD, k.Ospeed)}
}

func (t *Termios) toKernel(k *unix.Termios) error {
	if t.lacksRate() {
		return cause.Invalid("FromUnix was given a non-standard speed without its rate: use GetAttr or TCGETS2, or call SetSpeed")
	}
	if bits := t.Cflag & (CBAUD | CIBAUD); bits != 0 {
		return baud.StrayBits(uint32(bits))
	}
	k.Iflag, k.Oflag, k.Lflag = uint32(t.Iflag), uint32(t.Oflag), uint32(t.Lflag)
	k.Line = t.line
	k.Cc = t.Cc // in one assignment with Line, it would go through a slow temporary
	k.Ispeed, k.Ospeed = uint32(t.inputSpeed()), uint32(t.Ospeed)
	k.Cflag = uint32(t.Cflag) | baud.Code(k.Ospeed)
	// Left clear, CIBAUD follows CBAUD even when another program changes that.
	if k.Ispeed != k.Ospeed {
		k.Cflag |= baud.Code(k.Ispeed) << unix.IBSHIFT
	}
	return nil
}

func checkSpeed(s Speed) error {
	if rate := baud.Rate(uint32(s), 0); rate != 0 {
		return cause.Invalidf("speed %d is the kernel's code unix.B%d, not a rate: pass %[2]d", s, rate)
	}
	return nil
}
