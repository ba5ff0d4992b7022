//go:build unix

package stty

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

// A Frame is the shape of a character. Parity is an index into "NOEMS".
type Frame struct{ DataBits, Parity, StopBits int }

const parityLetters = "NOEMS"

// FrameBits are the bits of Cflag that hold a frame. stickParity is 0 outside Linux,
// because a driver that stored PAREXT without obeying it would send plain odd or even
// parity, and reading the settings back could not tell.
const FrameBits = unix.CSIZE | unix.CSTOPB | allParityBits

const allParityBits = unix.PARENB | unix.PARODD | stickParity

var parityBits = [len(parityLetters)]uint32{
	0, unix.PARENB | unix.PARODD, unix.PARENB, allParityBits, unix.PARENB | stickParity,
}

// check refuses a frame that no system has.
func (f Frame) check() error {
	switch {
	case f.DataBits < 5 || f.DataBits > 8:
		return cause.Invalidf("data bits must be 5 to 8, not %d", f.DataBits)
	case f.Parity < 0 || f.Parity >= len(parityLetters):
		return cause.Invalidf("unknown parity %d", f.Parity)
	case f.StopBits != 1 && f.StopBits != 2:
		return cause.Invalidf("stop bits must be 1 or 2, not %d", f.StopBits)
	}
	return nil
}

func (f Frame) String() string {
	letter := byte('?')
	if uint(f.Parity) < uint(len(parityLetters)) {
		letter = parityLetters[f.Parity]
	}
	return fmt.Sprintf("%d%c%d", f.DataBits, letter, f.StopBits)
}

// Bits returns the length of a character on the wire, start bit included.
func (f Frame) Bits() int { return 1 + f.DataBits + min(f.Parity, 1) + f.StopBits }

// FrameOf returns the frame that cflag selects.
func FrameOf(cflag uint32) Frame {
	f := Frame{DataBits: 5 + int(cflag&unix.CSIZE/unix.CS6), StopBits: 1}
	f.Parity = max(slices.Index(parityBits[:], cflag&allParityBits), 0)
	if cflag&unix.CSTOPB != 0 {
		f.StopBits = 2
	}
	return f
}

// Encode puts f into cflag, and turns INPCK on in iflag if f has parity. If this system
// cannot send f, Encode changes nothing.
func (f Frame) Encode(cflag, iflag *uint32) error {
	if err := f.check(); err != nil {
		return err
	}
	if mark := strings.IndexByte(parityLetters, 'M'); f.Parity >= mark && stickParity == 0 {
		return cause.Unavailable([...]string{"mark", "space"}[f.Parity-mark] + " parity")
	}
	*cflag = *cflag&^FrameBits | uint32(f.DataBits-5)*unix.CS6 | parityBits[f.Parity]
	if f.StopBits == 2 {
		*cflag |= unix.CSTOPB
	}
	if f.Parity != 0 {
		*iflag |= unix.INPCK
	}
	return nil
}

func (s *Settings) frame() Frame { return FrameOf(s.Flags[Cflag]) }

func (s *Settings) setFrame(f Frame) error { return f.Encode(&s.Flags[Cflag], &s.Flags[Iflag]) }

// ParseFrame reads text that holds a frame and nothing else.
func ParseFrame(text string) (Frame, error) {
	fields, rest, ok := cutFrame(skipSpace(text))
	if !ok || skipSpace(rest) != "" {
		return Frame{}, cause.Invalidf("frame %s: want data bits, parity and stop bits, as in 8N1", quote(text))
	}
	return fields.parse()
}

// frameFields are a frame as it was written.
type frameFields struct{ data, parity, stop string }

// cutFrame finds something shaped like a frame at the start of text.
func cutFrame(text string) (f frameFields, rest string, ok bool) {
	if f, rest, ok := cutParityLast(text); ok {
		return f, rest, true
	}
	f.data, rest = cutWhile(text, isDigit)
	f.parity, rest = cutWhile(skipSeparators(rest), isLetter)
	f.stop, rest = cutWhile(skipSeparators(rest), func(r rune) bool { return isDigit(r) || r == '.' })
	return f, rest, f.data != "" && len(f.parity) == 1 && f.stop != "" && atWordEnd(rest)
}

// cutParityLast finds a frame written as "81N". None of the numbers that it
// accepts is a baud rate in use, so "75n" is still a speed and a parity.
func cutParityLast(text string) (f frameFields, rest string, ok bool) {
	if len(text) < 3 || !looksLikeFrame(text[:2]) || !isLetter(rune(text[2])) || !atWordEnd(text[3:]) {
		return f, text, false
	}
	return frameFields{data: text[:1], stop: text[1:2], parity: text[2:3]}, text[3:], true
}

func (f frameFields) parse() (Frame, error) {
	data, dataErr := strconv.Atoi(f.data)
	parity := strings.Index(parityLetters, strings.ToUpper(f.parity))
	stop, stopErr := strconv.Atoi(f.stop)
	if f.stop == "1.5" && data == 5 { // with 5 data bits, a UART sends 1.5 stop bits for CSTOPB
		stop, stopErr = 2, nil
	}
	switch {
	case dataErr != nil:
		return Frame{}, cause.Invalidf("data bits must be 5 to 8, not %s", quote(f.data))
	case parity < 0:
		return Frame{}, cause.Invalidf("parity must be N, O, E, M or S, not %s", quote(f.parity))
	case stopErr != nil && f.stop == "1.5":
		return Frame{}, cause.Invalid("stop bits must be 1 or 2; 1.5 needs 5 data bits")
	case stopErr != nil:
		return Frame{}, cause.Invalidf("stop bits must be 1 or 2, not %s", quote(f.stop))
	}
	frame := Frame{data, parity, stop}
	if err := frame.check(); err != nil {
		return Frame{}, err
	}
	return frame, nil
}
