//go:build unix

package termios

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/termios/termios/internal/stty"
)

// String returns the C names of the flags, as in "ICRNL|IXON".
func (f InputFlags) String() string { return joinBits(stty.FlagNames(stty.Iflag, uint32(f))) }

// String returns the C names of the flags, as in "OPOST|ONLCR".
func (f OutputFlags) String() string { return joinBits(stty.FlagNames(stty.Oflag, uint32(f))) }

// String returns the C names of the flags, as in "CS8|CREAD".
func (f ControlFlags) String() string { return joinBits(stty.FlagNames(stty.Cflag, uint32(f))) }

// String returns the C names of the flags, as in "ISIG|ECHO".
func (f LocalFlags) String() string { return joinBits(stty.FlagNames(stty.Lflag, uint32(f))) }

// String returns the names of the modem lines in m, as in "DTR|CTS".
func (m ModemLines) String() string {
	var names []string
	for _, line := range []struct {
		bit  ModemLines
		name string
	}{{DTR, "DTR"}, {RTS, "RTS"}, {CTS, "CTS"}, {DSR, "DSR"}, {DCD, "DCD"}, {RI, "RI"}} {
		if m&line.bit != 0 {
			names, m = append(names, line.name), m&^line.bit
		}
	}
	return joinBits(names, uint32(m))
}

func joinBits(names []string, unnamed uint32) string {
	for i, name := range names {
		names[i] = strings.ToUpper(name)
	}
	if unnamed != 0 {
		names = append(names, fmt.Sprintf("%#x", unnamed))
	}
	return cmp.Or(strings.Join(names, "|"), "0")
}

// String returns the C name, as in "TCSADRAIN" or "TCSANOW|TCSASOFT".
func (w When) String() string {
	if w.valid() && w&TCSASOFT != 0 {
		return (w &^ TCSASOFT).String() + "|TCSASOFT"
	}
	return enumName("When", w, TCSANOW, "TCSANOW", "TCSADRAIN", "TCSAFLUSH")
}

// String returns the C name, as in "TCIFLUSH".
func (q Queue) String() string {
	return enumName("Queue", q, TCIFLUSH, "TCIFLUSH", "TCOFLUSH", "TCIOFLUSH")
}

// String returns the C name, as in "TCOOFF".
func (a FlowAction) String() string {
	return enumName("FlowAction", a, TCOOFF, "TCOOFF", "TCOON", "TCIOFF", "TCION")
}

// String returns "none", "odd", "even", "mark" or "space".
func (p Parity) String() string {
	return enumName("Parity", p, ParityNone, "none", "odd", "even", "mark", "space")
}

// String returns "none", "hardware" or "software".
func (f FlowControl) String() string {
	return enumName("FlowControl", f, FlowNone, "none", "hardware", "software")
}

func enumName[E ~int](typeName string, value, first E, names ...string) string {
	if i := uint(value - first); i < uint(len(names)) {
		return names[i]
	}
	return fmt.Sprintf("%s(%d)", typeName, int(value))
}

// String returns the frame in the form that [ParseFrame] accepts, as in "8N1".
func (f Frame) String() string { return f.written().String() }
