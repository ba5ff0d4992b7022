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

// Frame returns the data bits, parity and stop bits that t.Cflag selects.
func (t Termios) Frame() Frame { return publicFrame(stty.FrameOf(uint32(t.Cflag))) }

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
	return f.internal().Encode((*uint32)(&t.Cflag), (*uint32)(&t.Iflag))
}

// ParseFrame parses a frame written as 8N1, 8n1, 8-N-1, 8,N,1, 8/N/1 or 81N. The
// letter is N, O, E, M or S, for none, odd, even, mark or space parity. White
// space and a byte-order mark may stand around the frame, and between the fields of 8 N 1.
//
// 5N1.5 is read as 5N2, because that setting makes a UART send 1.5 stop bits. With
// more than 5 data bits, 1.5 stop bits are an error.
func ParseFrame(text string) (Frame, error) {
	f, err := stty.ParseFrame(text)
	return publicFrame(f), err
}

func publicFrame(f stty.Frame) Frame { return Frame{f.DataBits, Parity(f.Parity), f.StopBits} }

func (f Frame) internal() stty.Frame {
	return stty.Frame{DataBits: f.DataBits, Parity: int(f.Parity), StopBits: f.StopBits}
}

// FlowControl is the method by which one end of a serial line asks the other to
// pause sending.
type FlowControl int

// The kinds of flow control.
const (
	FlowNone     FlowControl = iota // neither end can pause the other
	FlowHardware                    // by the RTS and CTS lines
	FlowSoftware                    // by the STOP and START characters, or XOFF and XON
)

// FlowControl returns the kind of flow control that is on in t, for input, output
// or both. If both kinds are on, it returns FlowHardware.
func (t Termios) FlowControl() FlowControl {
	switch {
	case t.Cflag&hardwareFlow != 0:
		return FlowHardware
	case t.Iflag&(IXON|IXOFF) != 0:
		return FlowSoftware
	}
	return FlowNone
}

// SetFlowControl turns on one kind of flow control, for both input and output, and
// turns off the other kind. It also clears IXANY, which would let any received
// byte end a pause. FlowSoftware uses the characters in Cc[VSTART] and Cc[VSTOP].
// If both are 0, as in a zero Termios, it sets them to Ctrl-Q and Ctrl-S.
//
// Linux's drivers for USB boards (CDC-ACM) and for the CH340 accept FlowHardware and
// ignore it, at least up to Linux 6.12. Bytes can then be lost, and [Apply] cannot see
// that. On a system without hardware flow control, FlowHardware gives [errors.ErrUnsupported].
func (t *Termios) SetFlowControl(kind FlowControl) error {
	switch {
	case t == nil:
		return errNilTermios()
	case kind < FlowNone || kind > FlowSoftware:
		return cause.Invalidf("unknown flow control %d", int(kind))
	case kind == FlowHardware && rtsCtsFlow == 0:
		return cause.Unavailable("hardware flow control")
	}
	t.Cflag &^= hardwareFlow
	t.Iflag &^= IXON | IXOFF | IXANY
	switch kind {
	case FlowHardware:
		t.Cflag |= rtsCtsFlow
	case FlowSoftware:
		t.Iflag |= IXON | IXOFF
		if t.Cc[VSTART] == 0 && t.Cc[VSTOP] == 0 {
			const xon, xoff = 0x11, 0x13
			t.Cc[VSTART], t.Cc[VSTOP] = xon, xoff
		}
	}
	return nil
}
