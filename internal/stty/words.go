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
