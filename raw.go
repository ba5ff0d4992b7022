//go:build unix

package termios

import "github.com/termios/termios/internal/stty"

// MakeRaw changes t to raw mode, in which bytes pass unchanged in both directions.
// Input is available byte by byte, with no echo or line editing, and keys such as
// Ctrl-C are ordinary bytes that send no signal. Output is not processed either,
// so end each line with "\r\n". It is cfmakeraw in C.
//
// MakeRaw makes the same changes as glibc:
//
//	Iflag &^= IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON
//	Oflag &^= OPOST
//	Lflag &^= ECHO | ECHONL | ICANON | ISIG | IEXTEN
//	Cflag = Cflag&^(CSIZE|PARENB) | CS8
//	Cc[VMIN], Cc[VTIME] = 1, 0
//
// Outside Linux it also clears IMAXBEL, which would make the kernel send BEL bytes
// when the input queue is full. docs/platforms.md compares other C libraries.
func (t *Termios) MakeRaw() {
	t.Iflag &^= IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON | rawBell
	t.Oflag &^= OPOST
	t.Lflag &^= ECHONL | ISIG | IEXTEN
	t.Cflag = t.Cflag&^(CSIZE|PARENB) | CS8
	t.MakeCbreak()
}

// MakeCbreak changes t so that a program can read each key as soon as it is typed,
// without echo. Unlike in raw mode, keys such as Ctrl-C still send signals, and
// output is still processed.
func (t *Termios) MakeCbreak() {
	t.Lflag &^= ECHO | ICANON
	t.Cc[VMIN], t.Cc[VTIME] = 1, 0
}

// MakeSane resets the flags and control characters in t to those of a newly created
// terminal on this OS. Use it to repair a terminal whose earlier settings are not
// known. On a serial port, check HUPCL and CLOCAL afterwards, since it resets those
// too.
//
// It is cfmakesane in FreeBSD's C library, except that it keeps the speeds. Only
// a speed of 0 is replaced, by the OS's default.
func (t *Termios) MakeSane() {
	t.Iflag, t.Oflag, t.Cflag, t.Lflag = saneIflag, saneOflag, saneCflag, saneLflag
	for i := range t.Cc {
		t.Cc[i] = VDISABLE
	}
	stty.ResetChars(&t.Cc)
	if t.lacksRate() {
		return // this 0 is a rate that FromUnix could not read, so it gets no default
	}
	if t.Ospeed == 0 {
		t.Ospeed = saneSpeed
	}
	t.Ispeed = t.inputSpeed()
}
