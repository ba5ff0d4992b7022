//go:build unix

package termios

import "slices"

// This file holds the names of the flags and characters. Each OS adds its own
// in systemFlags and systemChars. People store these names, so none may change.

// A field is one of the four flag fields of a Termios.
type field uint8

const (
	cflag field = iota
	iflag
	oflag
	lflag
)

var fieldNames = [...]string{cflag: "cflag", iflag: "iflag", oflag: "oflag", lflag: "lflag"}

func (t *Termios) flags(f field) *uint32 {
	return [...]*uint32{
		cflag: (*uint32)(&t.Cflag), iflag: (*uint32)(&t.Iflag), oflag: (*uint32)(&t.Oflag), lflag: (*uint32)(&t.Lflag),
	}[f]
}

type flagSet interface {
	~uint32
	field() field
}

func (ControlFlags) field() field { return cflag }
func (InputFlags) field() field   { return iflag }
func (OutputFlags) field() field  { return oflag }
func (LocalFlags) field() field   { return lflag }

// A flagWord names the value bits within mask.
type flagWord struct {
	name       string
	mask, bits uint32
	field      field
	negatable  bool
}

// flag names something that is on or off.
func flag[F flagSet](name string, bits F) flagWord {
	return flagWord{name, uint32(bits), uint32(bits), bits.field(), true}
}

// choice names one of the values that mask can hold.
func choice[F flagSet](name string, mask, bits F) flagWord {
	return flagWord{name, uint32(mask), uint32(bits), mask.field(), false}
}

// flagWords lists this OS's flags. Of two names for the same bits, the first is
// printed.
var flagWords = slices.Concat([]flagWord{
	choice("cs5", CSIZE, CS5), choice("cs6", CSIZE, CS6), choice("cs7", CSIZE, CS7), choice("cs8", CSIZE, CS8),
	flag("cstopb", CSTOPB), flag("cread", CREAD), flag("parenb", PARENB), flag("parodd", PARODD),
	flag("hupcl", HUPCL), flag("clocal", CLOCAL),

	flag("ignbrk", IGNBRK), flag("brkint", BRKINT), flag("ignpar", IGNPAR), flag("parmrk", PARMRK),
	flag("inpck", INPCK), flag("istrip", ISTRIP), flag("inlcr", INLCR), flag("igncr", IGNCR),
	flag("icrnl", ICRNL), flag("ixon", IXON), flag("ixany", IXANY), flag("ixoff", IXOFF), flag("imaxbel", IMAXBEL),

	flag("opost", OPOST), flag("onlcr", ONLCR), flag("ocrnl", OCRNL), flag("onocr", ONOCR), flag("onlret", ONLRET),

	flag("isig", ISIG), flag("icanon", ICANON), flag("iexten", IEXTEN), flag("echo", ECHO),
	flag("echoe", ECHOE), flag("echok", ECHOK), flag("echoke", ECHOKE), flag("echonl", ECHONL),
	flag("echoctl", ECHOCTL), flag("echoprt", ECHOPRT), flag("noflsh", NOFLSH), flag("tostop", TOSTOP),
	flag("flusho", FLUSHO), flag("pendin", PENDIN),

	flag("hup", HUPCL), flag("tandem", IXOFF), flag("crterase", ECHOE), flag("crtkill", ECHOKE),
	flag("ctlecho", ECHOCTL), flag("prterase", ECHOPRT),
}, systemFlags)

// A charWord names a slot of Termios.Cc.
type charWord struct {
	name  string
	index int
	sane  byte
}

const (
	ctrl = 0x1f // ctrl & 'C' is Ctrl-C
	del  = 0x7f
)

// charWords lists this OS's characters. VMIN and VTIME are numbers, not
// characters, and are not among them.
var charWords = slices.Concat([]charWord{
	{"intr", VINTR, ctrl & 'C'}, {"quit", VQUIT, ctrl & '\\'}, {"erase", VERASE, del}, {"kill", VKILL, ctrl & 'U'},
	{"eof", VEOF, ctrl & 'D'}, {"eol", VEOL, VDISABLE}, {"eol2", VEOL2, VDISABLE},
	{"start", VSTART, ctrl & 'Q'}, {"stop", VSTOP, ctrl & 'S'}, {"susp", VSUSP, ctrl & 'Z'},
	{"rprnt", VREPRINT, ctrl & 'R'}, {"werase", VWERASE, ctrl & 'W'}, {"lnext", VLNEXT, ctrl & 'V'},
	{"discard", VDISCARD, ctrl & 'O'},
}, systemChars)

// resetChars gives every named slot of Cc its usual value.
func (t *Termios) resetChars() {
	// These first, so that VEOF and VEOL win where they share the slots.
	t.Cc[VMIN], t.Cc[VTIME] = 1, 0
	for _, c := range charWords {
		t.Cc[c.index] = c.sane
	}
}
