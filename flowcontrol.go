//go:build unix

package termios

import "github.com/termios/termios/internal/cause"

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
// byte end a pause.
//
// It changes nothing else. FlowSoftware uses the characters in Cc[VSTOP] and
// Cc[VSTART], so set those too if t began as a zero Termios. On a system without
// hardware flow control, FlowHardware gives [errors.ErrUnsupported].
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
	}
	return nil
}
