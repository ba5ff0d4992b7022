//go:build unix

package termios

import (
	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/stty"
)

// A Frame says how a serial line encodes each character: the number of data bits,
// the parity and the number of stop bits. It is usually written like 8N1.
type Frame struct {
	DataBits int // 5 to 8
	Parity   Parity
	StopBits int // 1 or 2; with 5 data bits, most UARTs send 1.5 for 2
}

// Parity selects the check bit that follows the data bits.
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

// Frame returns the data bits, parity and stop bits that t.Cflag selects.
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

// SetFrame sets the data bits, parity and stop bits in t. If the frame has parity,
// SetFrame also sets INPCK, so that the parity of received bytes is checked. It
// changes nothing else.
//
// An invalid frame gives an error that matches EINVAL. Outside Linux, mark and
// space parity give [errors.ErrUnsupported].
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

// ParseFrame parses a frame written as 8N1, 8n1, 8-N-1, 8,N,1, 8/N/1 or 81N. The
// letter is N, O, E, M or S, for none, odd, even, mark or space parity. White
// space and a byte-order mark are ignored.
//
// 5N1.5 is read as 5N2, because that setting makes a UART send 1.5 stop bits. With
// more than 5 data bits, 1.5 stop bits are an error.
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
