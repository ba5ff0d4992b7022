//go:build unix

// Package stty reads and writes terminal settings as text. It makes no system
// call. Its tables are plain data, so they cost nothing at start-up and are left
// out of programs that do not use them.
package stty

import (
	"strings"

	"golang.org/x/sys/unix"
)

// Settings are a Termios with its flags as numbers.
type Settings struct {
	Flags          [4]uint32 // indexed by Field
	Cc             [nccs]byte
	Line           byte
	Ispeed, Ospeed uint32
}

const nccs = len(unix.Termios{}.Cc)

// A Field is one of the four flag fields.
type Field uint8

// The fields, in the order in which they are printed.
const (
	Cflag Field = iota
	Iflag
	Oflag
	Lflag
)

var fieldNames = [...]string{Cflag: "cflag", Iflag: "iflag", Oflag: "oflag", Lflag: "lflag"}

// A flagWord is the name of the value bits within mask. An on/off flag such as
// echo is negatable; one value of a multi-bit field, such as cs7, is not.
type flagWord struct {
	name       string
	field      Field
	mask, bits uint32
	negatable  bool
}

// A charWord names a slot of Cc. VMIN and VTIME are numbers, and have none.
type charWord struct {
	name  string
	index int
	sane  byte
}

const (
	ctrl = 0x1f // ctrl & 'C' is Ctrl-C
	del  = 0x7f
)

// ResetChars gives every named slot its usual value.
func ResetChars(cc *[nccs]byte) {
	// These first, so that VEOF and VEOL win where they share the slots.
	cc[unix.VMIN], cc[unix.VTIME] = 1, 0
	for c := range charWords {
		cc[c.index] = c.sane
	}
}

// setFlag applies a word such as echo, -echo or cs7, and reports whether it is one.
func (s *Settings) setFlag(name string) bool {
	name, negated := strings.CutPrefix(name, "-")
	for w := range flagWords {
		if w.name == name && (w.negatable || !negated) {
			s.Flags[w.field] &^= w.mask
			if !negated {
				s.Flags[w.field] |= w.bits
			}
			return true
		}
	}
	return false
}

// setFlags applies each of the words that this OS has, and reports whether it has
// any of them.
func (s *Settings) setFlags(words string) (known bool) {
	for word := range strings.FieldsSeq(words) {
		known = s.setFlag(word) || known
	}
	return known
}

// has reports whether applying the flag words would leave s unchanged.
func (s Settings) has(words string) bool {
	before := s.Flags
	s.setFlags(words)
	return s.Flags == before
}

// The tables below have the words that every system knows. Each words_*.go lists all the
// groups of words of its system, in flagGroups and charGroups. People store the words, and
// String prints them in the order of those lists, so add a word at the end and change none.

// A group holds words, unless this system is one of its family that lacks them.
type (
	flagGroup struct {
		present bool
		words   []flagWord
	}
	charGroup struct {
		present bool
		words   []charWord
	}
)

// flagWords yields this system's words for flags.
func flagWords(yield func(flagWord) bool) {
	for _, g := range &flagGroups {
		for _, w := range g.words {
			if g.present && !yield(w) {
				return
			}
		}
	}
}

// charWords yields this system's words for characters.
func charWords(yield func(charWord) bool) {
	for _, g := range &charGroups {
		for _, c := range g.words {
			if g.present && !yield(c) {
				return
			}
		}
	}
}

var commonFlags = []flagWord{
	{"cs5", Cflag, unix.CSIZE, unix.CS5, false},
	{"cs6", Cflag, unix.CSIZE, unix.CS6, false},
	{"cs7", Cflag, unix.CSIZE, unix.CS7, false},
	{"cs8", Cflag, unix.CSIZE, unix.CS8, false},
	{"cstopb", Cflag, unix.CSTOPB, unix.CSTOPB, true},
	{"cread", Cflag, unix.CREAD, unix.CREAD, true},
	{"parenb", Cflag, unix.PARENB, unix.PARENB, true},
	{"parodd", Cflag, unix.PARODD, unix.PARODD, true},
	{"hupcl", Cflag, unix.HUPCL, unix.HUPCL, true},
	{"clocal", Cflag, unix.CLOCAL, unix.CLOCAL, true},
	{"ignbrk", Iflag, unix.IGNBRK, unix.IGNBRK, true},
	{"brkint", Iflag, unix.BRKINT, unix.BRKINT, true},
	{"ignpar", Iflag, unix.IGNPAR, unix.IGNPAR, true},
	{"parmrk", Iflag, unix.PARMRK, unix.PARMRK, true},
	{"inpck", Iflag, unix.INPCK, unix.INPCK, true},
	{"istrip", Iflag, unix.ISTRIP, unix.ISTRIP, true},
	{"inlcr", Iflag, unix.INLCR, unix.INLCR, true},
	{"igncr", Iflag, unix.IGNCR, unix.IGNCR, true},
	{"icrnl", Iflag, unix.ICRNL, unix.ICRNL, true},
	{"ixon", Iflag, unix.IXON, unix.IXON, true},
	{"ixany", Iflag, unix.IXANY, unix.IXANY, true},
	{"ixoff", Iflag, unix.IXOFF, unix.IXOFF, true},
	{"imaxbel", Iflag, unix.IMAXBEL, unix.IMAXBEL, true},
	{"opost", Oflag, unix.OPOST, unix.OPOST, true},
	{"onlcr", Oflag, unix.ONLCR, unix.ONLCR, true},
	{"ocrnl", Oflag, unix.OCRNL, unix.OCRNL, true},
	{"onocr", Oflag, unix.ONOCR, unix.ONOCR, true},
	{"onlret", Oflag, unix.ONLRET, unix.ONLRET, true},
	{"isig", Lflag, unix.ISIG, unix.ISIG, true},
	{"icanon", Lflag, unix.ICANON, unix.ICANON, true},
	{"iexten", Lflag, unix.IEXTEN, unix.IEXTEN, true},
	{"echo", Lflag, unix.ECHO, unix.ECHO, true},
	{"echoe", Lflag, unix.ECHOE, unix.ECHOE, true},
	{"echok", Lflag, unix.ECHOK, unix.ECHOK, true},
	{"echoke", Lflag, unix.ECHOKE, unix.ECHOKE, true},
	{"echonl", Lflag, unix.ECHONL, unix.ECHONL, true},
	{"echoctl", Lflag, unix.ECHOCTL, unix.ECHOCTL, true},
	{"echoprt", Lflag, unix.ECHOPRT, unix.ECHOPRT, true},
	{"noflsh", Lflag, unix.NOFLSH, unix.NOFLSH, true},
	{"tostop", Lflag, unix.TOSTOP, unix.TOSTOP, true},
	{"flusho", Lflag, unix.FLUSHO, unix.FLUSHO, true},
	{"pendin", Lflag, unix.PENDIN, unix.PENDIN, true},
	{"hup", Cflag, unix.HUPCL, unix.HUPCL, true},
	{"tandem", Iflag, unix.IXOFF, unix.IXOFF, true},
	{"crterase", Lflag, unix.ECHOE, unix.ECHOE, true},
	{"crtkill", Lflag, unix.ECHOKE, unix.ECHOKE, true},
	{"ctlecho", Lflag, unix.ECHOCTL, unix.ECHOCTL, true},
	{"prterase", Lflag, unix.ECHOPRT, unix.ECHOPRT, true},
}

var commonChars = []charWord{
	{"intr", unix.VINTR, ctrl & 'C'},
	{"quit", unix.VQUIT, ctrl & '\\'},
	{"erase", unix.VERASE, del},
	{"kill", unix.VKILL, ctrl & 'U'},
	{"eof", unix.VEOF, ctrl & 'D'},
	{"eol", unix.VEOL, disabled},
	{"eol2", unix.VEOL2, disabled},
	{"start", unix.VSTART, ctrl & 'Q'},
	{"stop", unix.VSTOP, ctrl & 'S'},
	{"susp", unix.VSUSP, ctrl & 'Z'},
	{"rprnt", unix.VREPRINT, ctrl & 'R'},
	{"werase", vwerase, ctrl & 'W'},
	{"lnext", unix.VLNEXT, ctrl & 'V'},
	{"discard", vdiscard, ctrl & 'O'},
}
