//go:build unix

package termios

import (
	"strconv"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// Termios holds a terminal's settings, as struct termios does in C.
//
// Start from the result of [GetAttr]: the zero value has speed 0, which hangs
// up the line. Values can be copied, and compared with ==.
type Termios struct {
	Iflag InputFlags   // how received bytes are treated
	Oflag OutputFlags  // how written bytes are treated
	Cflag ControlFlags // the hardware's settings, without the speed
	Lflag LocalFlags   // line editing, echo and signals

	line byte // Linux's c_line

	// Cc holds the special characters, indexed by VINTR, VMIN and so on. The
	// value VDISABLE switches a character off.
	Cc [NCCS]byte

	Ispeed Speed // input speed; 0 means the same as Ospeed
	Ospeed Speed // output speed; 0 hangs up

	unread unreadSpeeds
}

func errNilTermios() error { return cause.Invalid("nil *Termios") }

// When says at what moment new settings take effect.
type When int

// The moments for [SetAttr] and [Apply].
const (
	TCSANOW   When = tty.TCSANOW   // at once
	TCSADRAIN When = tty.TCSADRAIN // after queued output has been sent
	TCSAFLUSH When = tty.TCSAFLUSH // as TCSADRAIN, and unread input is discarded; see SetAttr

	// TCSASOFT, added with |, leaves Cflag and the speeds as they are. It is
	// BSD's 0x10, or 0x100000 on systems whose selectors use that bit.
	TCSASOFT When = tty.TCSASOFT
)

func (w When) valid() bool { return uint(w&^TCSASOFT-TCSANOW) <= uint(TCSAFLUSH-TCSANOW) }

func errSelector(w When) error {
	return cause.Invalid("unknown selector " + strconv.Itoa(int(w)) + ": want TCSANOW, TCSADRAIN or TCSAFLUSH")
}

// GetAttr returns the terminal's settings. It is tcgetattr in C.
//
// Both speeds are filled in, and Cflag holds no speed bits. Passing the result
// to [SetAttr] restores the terminal exactly, at any speed.
func GetAttr[D Descriptor](d D) (t Termios, err error) {
	h := handleOf(d)
	var k unix.Termios
	switch { // h.use would do the same, at a cost that the benchmark shows
	case h.direct():
		err = tty.GetAttr(h.number, &k)
	case !h.isNil():
		err = tty.Control(h.file, func(fd int) error { return tty.GetAttr(fd, &k) })
	default:
		err = h.errInvalid()
	}
	if err != nil {
		return t, h.fail("tcgetattr", err)
	}
	t.fromKernel(&k)
	return t, nil
}

// getAttr is GetAttr for a call that has already resolved its descriptor.
func getAttr(fd int, t *Termios) error {
	var k unix.Termios
	err := tty.GetAttr(fd, &k)
	if err == nil {
		t.fromKernel(&k)
	}
	return err
}

// SetAttr changes the terminal's settings. It is tcsetattr in C.
//
// As in C, it succeeds even if the driver ignores part of the request; [Apply]
// finds that out. A Cflag that holds speed bits is refused: use
// [Termios.SetSpeed]. A speed that the system cannot express gives
// [errors.ErrUnsupported], never another speed.
//
// On Linux, TCSAFLUSH discards only the first 4 KiB or so of unread input, as in
// C; [Flush] discards all of it.
//
// A background job that calls it on its controlling terminal is stopped with
// SIGTTOU; see [GetForegroundGroup].
func SetAttr[D Descriptor](d D, when When, t Termios) error {
	h := handleOf(d)
	var k unix.Termios
	err := t.toRequest(when, &k)
	switch {
	case err != nil:
	case h.direct():
		err = tty.SetAttr(h.number, int(when), &k)
	case !h.isNil():
		err = tty.Control(h.file, func(fd int) error { return tty.SetAttr(fd, int(when), &k) })
	default:
		err = h.errInvalid()
	}
	return h.report("tcsetattr", err)
}

// setAttr is SetAttr for a call that has already resolved its descriptor.
func setAttr(fd int, when When, t Termios) error {
	var k unix.Termios
	if err := t.toRequest(when, &k); err != nil {
		return err
	}
	return tty.SetAttr(fd, int(when), &k)
}

// toRequest checks the arguments of SetAttr and converts t to the kernel's form.
// It first clears the fields of t that TCSASOFT leaves out, so that they cannot
// cause an error.
func (t *Termios) toRequest(when When, k *unix.Termios) error {
	if !when.valid() {
		return errSelector(when)
	}
	if when&TCSASOFT != 0 {
		t.Cflag, t.Ispeed, t.Ospeed, t.unread = 0, 0, 0, unreadSpeeds{}
	}
	return t.toKernel(k)
}

// IsTerminal reports whether d is an open terminal. It is isatty in C.
func IsTerminal[D Descriptor](d D) bool {
	return handleOf(d).use(tty.Probe) == nil
}

// FromUnix converts settings from the kernel's form.
//
// On Linux, a rate that has no Bxxx code is taken from k.Ispeed and k.Ospeed,
// which TCGETS2 fills in and TCGETS, on most architectures, does not. Such a
// speed then reads as 0, and [SetAttr] refuses the result until a speed is set,
// rather than hang up. [GetAttr] has no such gap.
func FromUnix(k unix.Termios) Termios {
	var t Termios
	t.fromKernel(&k)
	t.unread = unreadIn(&k)
	return t
}

// Unix converts t to the kernel's form, speed bits included. It refuses what
// [SetAttr] would refuse. On Linux, a result whose Cflag holds BOTHER needs
// TCSETS2 on the architectures that have it.
func (t Termios) Unix() (unix.Termios, error) {
	var k unix.Termios
	if err := t.toKernel(&k); err != nil {
		return unix.Termios{}, err
	}
	return k, nil
}
