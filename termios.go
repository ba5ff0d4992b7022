//go:build unix

package termios

import (
	"cmp"
	"strconv"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// Termios holds a terminal's settings, as struct termios does in C. Values can be
// copied, and compared with ==.
//
// Start from the result of [GetAttr] and change what you need. The zero value has
// baud rate 0, which hangs up the line.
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
	TCSAFLUSH When = tty.TCSAFLUSH // as TCSADRAIN, and unread input is discarded

	// TCSASOFT can be added to any of those with |, and leaves Cflag and the speeds
	// as they are.
	TCSASOFT When = tty.TCSASOFT
)

func (w When) valid() bool { return uint(w&^TCSASOFT-TCSANOW) <= uint(TCSAFLUSH-TCSANOW) }

func errSelector(w When) error {
	return cause.Invalid("unknown selector " + strconv.Itoa(int(w)) + ": want TCSANOW, TCSADRAIN or TCSAFLUSH")
}

// GetAttr returns the terminal's settings. It is tcgetattr in C.
//
// Passing the result to [SetAttr] restores the terminal exactly, at any baud rate.
// The rates are in Ispeed and Ospeed. Unlike in C, Cflag never holds speed bits.
func GetAttr[D Descriptor](d D) (t Termios, err error) {
	h := handleOf(d)
	var k unix.Termios
	// The number and the file each have their own path here, because going through
	// h.Use would add about 5% to the cost of a get.
	switch {
	case h.HasNumber():
		err = tty.GetAttr(h.Number, &k)
	case h.HasFile():
		var got unix.Termios // before Go 1.26 this escapes, and k must not
		err = tty.Control(h.File, func(fd int) error { return tty.GetAttr(fd, &got) })
		k = got
	default:
		err = h.ErrInvalid()
	}
	if err != nil {
		return t, pathError(h, "tcgetattr", err)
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

// SetAttr changes the terminal's settings to t, at the moment that when selects.
// It is tcsetattr in C.
//
// SetAttr succeeds even if the driver ignores part of the request. Unlike in POSIX,
// it also succeeds if the driver ignores all of it. Use [Apply] to find out.
//
// The baud rate comes from Ispeed and Ospeed alone. If the system cannot express it,
// the error matches [errors.ErrUnsupported]. SetAttr refuses a Cflag with bits in
// CBAUD or CIBAUD, but it cannot tell a converted [Speed] from other flags.
//
// The kernel stops a background job that calls SetAttr on its controlling terminal.
// [GetForegroundGroup] shows how to check first.
func SetAttr[D Descriptor](d D, when When, t Termios) error {
	h := handleOf(d)
	if !when.valid() {
		return pathError(h, "tcsetattr", errSelector(when))
	}
	var k unix.Termios
	err := t.toRequest(when, &k)
	switch { // as in GetAttr, h.Use would cost more
	case err != nil:
		closed := h.Use(func(int) error { return nil })
		err = cmp.Or(closed, err) // a closed file is the graver fault
	case h.HasNumber():
		err = tty.SetAttr(h.Number, int(when), &k)
	case h.HasFile():
		want := k // before Go 1.26 this escapes, and k must not
		err = tty.Control(h.File, func(fd int) error { return tty.SetAttr(fd, int(when), &want) })
	default:
		err = h.ErrInvalid()
	}
	return wrapError(h, "tcsetattr", err)
}

// setAttr is SetAttr for a call that has resolved its descriptor and checked its selector.
func setAttr(fd int, when When, t Termios) error {
	var k unix.Termios
	if err := t.toRequest(when, &k); err != nil {
		return err
	}
	return tty.SetAttr(fd, int(when), &k)
}

// toRequest converts t to the kernel's form. It first clears the fields of t that
// TCSASOFT leaves out, so that they cannot cause an error.
func (t *Termios) toRequest(when When, k *unix.Termios) error {
	if when&TCSASOFT != 0 {
		t.Cflag, t.Ispeed, t.Ospeed, t.unread = 0, 0, 0, unreadSpeeds{}
	}
	return t.toKernel(k)
}

// IsTerminal reports whether d is an open terminal. It is isatty in C.
func IsTerminal[D Descriptor](d D) bool {
	return handleOf(d).Use(tty.Probe) == nil
}

// FromUnix converts settings from the form that golang.org/x/sys/unix uses.
//
// Prefer [GetAttr], because Linux's TCGETS leaves out a non-standard baud rate. The
// result's speed is then 0, and to avoid a hangup [SetAttr] refuses the result until a
// speed has been set. It also refuses what [Termios.Set] loads from the result's String.
func FromUnix(k unix.Termios) Termios {
	var t Termios
	t.fromKernel(&k)
	t.unread = unreadIn(&k)
	return t
}

// Unix converts t to the form that golang.org/x/sys/unix uses, speed bits included.
// It refuses the settings that [SetAttr] would refuse.
//
// On Linux, if the result's Cflag holds BOTHER, write it with TCSETS2 on the
// architectures that have that request.
func (t Termios) Unix() (unix.Termios, error) {
	var k unix.Termios
	if err := t.toKernel(&k); err != nil {
		return unix.Termios{}, err
	}
	return k, nil
}
