//go:build unix

package termios

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/termios/termios/internal/stty"
)

// String returns t as one line of words that [Termios.Set] accepts:
//
//	38400 8N1 cread icrnl ixon opost onlcr isig icanon echo intr ^C ... min 1 time 0
//
// The line holds the speed, the frame, the flags that are set and the control
// characters. It is safe to store: calling Set with it on a zero Termios gives t
// back, in this and every later release on the same OS. docs/text.md describes
// the format.
func (t Termios) String() string {
	if t.lacksRate() {
		t.Cflag |= otherSpeed // so that the stored line is refused as t is
	}
	return stty.Format(t.settings())
}

// Set changes t according to words, which are written as for the stty command:
//
//	err := t.Set("115200 8N1 raw -echo intr ^X")
//
// Words apply from left to right, and settings that they do not mention stay as
// they are. Set changes only the struct; pass it to [SetAttr] or [Apply] to change
// a terminal. With [Termios.String], Set makes *Termios a [flag.Value].
//
// Set accepts these words of GNU stty, with their GNU meanings:
//
//   - a flag to turn on or off, or one value of a field: echo, -echo, cs7, tab3;
//   - a character and its value: intr ^C, erase ^?, eol undef, quit q, kill 0x15;
//   - min N, time N, line N, ispeed N, ospeed N, or any speed as a bare number;
//   - a combination: raw, cooked, cbreak, sane, evenp, oddp, parity, pass8,
//     litout, nl, ek, tabs, lcase, decctlq, crt, dec, and stty's negations of them.
//
// The words raw and cbreak leave echo on, unlike [Termios.MakeRaw] and
// [Termios.MakeCbreak], and raw leaves IEXTEN and the frame too. The word sane gives
// GNU's defaults, which differ slightly from those of [Termios.MakeSane].
//
// Set also accepts a frame such as 8N1, which it applies as [Termios.SetFrame]
// does, the output of stty -a and stty -g, and notations of other tools such as
// 115200,8,N,1 and 115200n8. docs/text.md lists them.
//
// Letter case matters only in a character's value. Any white space separates
// words, and a # in place of a word starts a comment. The text must be UTF-8, or
// UTF-16 with a byte-order mark, and at most 64 KiB long.
//
// If a word is unknown, a value is missing or bad, or the text looks mistyped or
// cut short, Set returns an error that matches EINVAL and leaves t unchanged.
func (t *Termios) Set(words string) error {
	if t == nil {
		return errNilTermios()
	}
	s, err := stty.Parse(t.settings(), words)
	if err != nil {
		return err
	}
	t.Cflag, t.Iflag = ControlFlags(s.Flags[stty.Cflag]), InputFlags(s.Flags[stty.Iflag])
	t.Oflag, t.Lflag = OutputFlags(s.Flags[stty.Oflag]), LocalFlags(s.Flags[stty.Lflag])
	t.Cc, t.line, t.Ispeed, t.Ospeed = s.Cc, s.Line, Speed(s.Ispeed), Speed(s.Ospeed)
	t.unread = t.stillUnread()
	return nil
}

func (t Termios) settings() stty.Settings {
	return stty.Settings{
		Flags: [...]uint32{
			stty.Cflag: uint32(t.Cflag), stty.Iflag: uint32(t.Iflag), stty.Oflag: uint32(t.Oflag), stty.Lflag: uint32(t.Lflag),
		},
		Cc: t.Cc, Line: t.line, Ispeed: uint32(t.Ispeed), Ospeed: uint32(t.Ospeed),
	}
}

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
func (f Frame) String() string { return f.internal().String() }
