//go:build unix

package termios

import (
	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/stty"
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

const frameBits = CSIZE | CSTOPB | PARENB | PARODD | stickParity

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
		return errNilTermios()
	}
	if err := f.written().Check(); err != nil {
		return err
	}
	if f.Parity >= ParityMark && stickParity == 0 {
		return cause.Unavailable(f.Parity.String() + " parity")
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

// ParseFrame reads a frame written as 8N1, 8n1, 8-N-1, 8,N,1 or 8/N/1. The
// letter is N, O, E, M or S, for none, odd, even, mark or space parity. White
// space and a byte-order mark make no difference. 5N1.5 is 5N2, which chips send
// that way; with other sizes 1.5 is an error.
func ParseFrame(text string) (Frame, error) {
	f, err := stty.ParseFrame(text)
	return Frame{f.DataBits, Parity(f.Parity), f.StopBits}, err
}

func (f Frame) written() stty.Frame {
	return stty.Frame{DataBits: f.DataBits, Parity: int(f.Parity), StopBits: f.StopBits}
}

// bits returns the length of a character on the wire, start bit included.
func (f Frame) bits() int {
	if f.Parity != ParityNone {
		return 2 + f.DataBits + f.StopBits
	}
	return 1 + f.DataBits + f.StopBits
}
