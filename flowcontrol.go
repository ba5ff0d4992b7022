//go:build unix

package termios

import "github.com/termios/termios/internal/cause"

// FlowControl is the way in which the ends of a line ask each other to pause.
type FlowControl int

// The kinds of flow control.
const (
	FlowNone     FlowControl = iota // neither end can pause the other
	FlowHardware                    // by the RTS and CTS lines
	FlowSoftware                    // by the STOP and START characters, or XOFF and XON
)

// FlowControl returns the flow control that t selects, in either direction. If
// both kinds are on, it returns FlowHardware.
func (t Termios) FlowControl() FlowControl {
	switch {
	case t.Cflag&hardwareFlow != 0:
		return FlowHardware
	case t.Iflag&(IXON|IXOFF) != 0:
		return FlowSoftware
	}
	return FlowNone
}

// SetFlowControl turns one kind of flow control on in both directions, and the
// other off. It clears IXANY, with which ordinary data would end a pause. All
// else stays as it is, including the characters in VSTOP and VSTART.
//
// FlowHardware gives [errors.ErrUnsupported] on AIX.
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
