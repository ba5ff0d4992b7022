//go:build unix

package termios

import (
	"strconv"
	"strings"
)

// A Frame is the shape of one character on the wire, such as 8N1.
type Frame struct {
	DataBits int // 5 to 8
	Parity   Parity
	StopBits int // 1 or 2; with 5 data bits, most chips make 2 into 1.5
}

// Parity is the kind of bit that follows the data bits.
type Parity int

// The kinds of parity.
const (
	ParityNone  Parity = iota // no parity bit
	ParityOdd                 // makes the number of ones odd
	ParityEven                // makes the number of ones even
	ParityMark                // always 1; Linux only
	ParitySpace               // always 0; Linux only
)

const (
	parityLetters = "NOEMS"
	frameBits     = CSIZE | CSTOPB | PARENB | PARODD | stickParity
)

var parityBits = [...]ControlFlags{
	ParityNone:  0,
	ParityOdd:   PARENB | PARODD,
	ParityEven:  PARENB,
	ParityMark:  PARENB | PARODD | stickParity,
	ParitySpace: PARENB | stickParity,
}

// Frame returns the frame that t selects.
func (t Termios) Frame() Frame {
	f := Frame{DataBits: 5 + int(t.Cflag&CSIZE/CS6), StopBits: 1}
	if t.Cflag&CSTOPB != 0 {
		f.StopBits = 2
	}
	for parity, bits := range parityBits {
		if t.Cflag&(PARENB|PARODD|stickParity) == bits {
			f.Parity = Parity(parity)
			break
		}
	}
	return f
}

// SetFrame sets the data bits, parity and stop bits. With parity it also turns
// on INPCK, so that received parity is checked. All else stays as it is.
//
// Mark and space parity give [errors.ErrUnsupported] outside Linux.
func (t *Termios) SetFrame(f Frame) error {
	if t == nil {
		return errNilTermios
	}
	if err := f.check(); err != nil {
		return err
	}
	if f.Parity >= ParityMark && stickParity == 0 {
		return unavailable(f.Parity.String() + " parity")
	}
	t.Cflag = t.Cflag&^frameBits | ControlFlags(f.DataBits-5)*CS6 | parityBits[f.Parity]
	if f.StopBits == 2 {
		t.Cflag |= CSTOPB
	}
	if f.Parity != ParityNone {
		t.Iflag |= INPCK
	}
	return nil
}

func (f Frame) check() error {
	switch {
	case f.DataBits < 5 || f.DataBits > 8:
		return invalidf("data bits must be 5 to 8, not %d", f.DataBits)
	case f.Parity < ParityNone || f.Parity > ParitySpace:
		return invalidf("unknown parity %d", int(f.Parity))
	case f.StopBits != 1 && f.StopBits != 2:
		return invalidf("stop bits must be 1 or 2, not %d", f.StopBits)
	}
	return nil
}

// ParseFrame reads a frame written as 8N1, 8n1, 8-N-1, 8,N,1 or 8/N/1. The
// letter is N, O, E, M or S, for none, odd, even, mark or space parity. White
// space and a byte-order mark make no difference.
func ParseFrame(text string) (Frame, error) {
	fields, rest, ok := cutFrame(skipSpace(text))
	if !ok || skipSpace(rest) != "" {
		return Frame{}, invalidf("frame %s: want data bits, parity and stop bits, as in 8N1", quote(text))
	}
	return fields.parse()
}

// frameFields are a frame as it was written.
type frameFields struct{ data, parity, stop string }

// cutFrame finds something shaped like a frame at the start of text.
func cutFrame(text string) (f frameFields, rest string, ok bool) {
	f.data, rest = cutWhile(text, isDigit)
	f.parity, rest = cutWhile(skipSeparators(rest), isLetter)
	f.stop, rest = cutWhile(skipSeparators(rest), func(r rune) bool { return isDigit(r) || r == '.' })
	return f, rest, f.data != "" && len(f.parity) == 1 && f.stop != "" && atWordEnd(rest)
}

func (f frameFields) parse() (Frame, error) {
	data, dataErr := strconv.Atoi(f.data)
	parity := strings.Index(parityLetters, strings.ToUpper(f.parity))
	stop, stopErr := strconv.Atoi(f.stop)
	switch {
	case dataErr != nil:
		return Frame{}, invalidf("data bits must be 5 to 8, not %s", quote(f.data))
	case parity < 0:
		return Frame{}, invalidf("parity must be N, O, E, M or S, not %s", quote(f.parity))
	case stopErr != nil:
		return Frame{}, invalidf("stop bits must be 1 or 2, not %s", quote(f.stop))
	}
	frame := Frame{data, Parity(parity), stop}
	if err := frame.check(); err != nil {
		return Frame{}, err
	}
	return frame, nil
}
