//go:build unix

package termios

import "github.com/termios/termios/internal/stty"

// MakeRaw sets t for raw mode: bytes pass in both directions unchanged and one
// at a time, with no echo, line editing or signals. It is cfmakeraw in C.
//
// It makes the same changes as glibc:
//
//	Iflag &^= IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON
//	Oflag &^= OPOST
//	Lflag &^= ECHO | ECHONL | ICANON | ISIG | IEXTEN
//	Cflag = Cflag&^(CSIZE|PARENB) | CS8
//	Cc[VMIN], Cc[VTIME] = 1, 0
//
// Outside Linux it also clears IMAXBEL, with which those kernels answer a full
// input queue by sending BEL bytes. The BSD C libraries do that too. Those of
// macOS, FreeBSD and DragonFly differ in more: they set IGNBRK and CREAD, and
// clear IXOFF, INPCK, IGNPAR, ECHOE, ECHOK, NOFLSH, TOSTOP and PENDIN.
// NetBSD's leaves VMIN and VTIME alone.
func (t *Termios) MakeRaw() {
	t.Iflag &^= IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON | rawBell
	t.Oflag &^= OPOST
	t.Lflag &^= ECHONL | ISIG | IEXTEN
	t.Cflag = t.Cflag&^(CSIZE|PARENB) | CS8
	t.MakeCbreak()
}

// MakeCbreak sets t to deliver each key as it is typed, without echo. Keys such
// as Ctrl-C still send signals, and output is still processed.
func (t *Termios) MakeCbreak() {
	t.Lflag &^= ECHO | ICANON
	t.Cc[VMIN], t.Cc[VTIME] = 1, 0
}

// MakeSane gives t the flags and characters of a newly created terminal on this
// OS. It is cfmakesane in FreeBSD's C library, except that the speeds stay as
// they are; only a speed of 0 becomes the OS's default.
//
// On Linux the model is a pty, so HUPCL and CLOCAL end up clear. AIX's defaults
// are not known; there the result is an ordinary cooked mode.
func (t *Termios) MakeSane() {
	t.Iflag, t.Oflag, t.Cflag, t.Lflag = saneIflag, saneOflag, saneCflag, saneLflag
	for i := range t.Cc {
		t.Cc[i] = VDISABLE
	}
	stty.ResetChars(&t.Cc)
	if t.lacksRate() {
		return // such a 0 stands for a rate
	}
	if t.Ospeed == 0 {
		t.Ospeed = saneSpeed
	}
	t.Ispeed = t.inputSpeed()
}
