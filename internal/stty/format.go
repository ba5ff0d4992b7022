//go:build unix

package stty

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// Format returns the stored form of s, which docs/text.md describes.
func Format(s Settings) string {
	words := []string{fmt.Sprint(s.Ospeed), s.frame().String()}
	if s.Ispeed != s.Ospeed {
		words = append(words, "ispeed", fmt.Sprint(s.Ispeed))
	}

	var implied Settings
	_ = implied.setFrame(s.frame()) // cannot fail: this OS has the frame that s holds
	if implied.has("inpck") && !s.has("inpck") {
		words = append(words, "-inpck")
	}
	rest := s
	rest.Flags[Cflag] &^= implied.Flags[Cflag]
	for f, fieldName := range fieldNames {
		names, unnamed := FlagNames(Field(f), rest.Flags[f])
		words = append(words, names...)
		if unnamed != 0 {
			words = append(words, fieldName, hex(unnamed))
		}
	}

	var shown [nccs]bool
	show := func(i int) {
		if !shown[i] {
			name, value := s.describeChar(i)
			words, shown[i] = append(words, name, value), true
		}
	}
	for _, c := range charWords {
		show(c.index)
	}
	show(unix.VMIN)
	show(unix.VTIME)
	for i, value := range s.Cc {
		if value != 0 {
			show(i)
		}
	}
	if s.Line != 0 {
		words = append(words, "line", fmt.Sprint(s.Line))
	}
	return strings.Join(words, " ")
}

// FlagNames returns the names of what is set in bits, and the bits left over.
func FlagNames(f Field, bits uint32) (names []string, unnamed uint32) {
	unnamed = bits
	for _, w := range flagWords {
		if w.field == f && w.bits != 0 && bits&w.mask == w.bits && unnamed&w.bits == w.bits {
			names = append(names, w.name)
			unnamed &^= w.bits
		}
	}
	return names, unnamed
}

// describeChar returns the two words for slot i of s.Cc.
func (s *Settings) describeChar(i int) (name, value string) {
	named := slices.IndexFunc(charWords, func(c charWord) bool { return c.index == i })
	// With sharedSlots, ICANON decides whether the slot is a character or a number.
	isNumber := named < 0 || s.Flags[Lflag]&unix.ICANON == 0
	switch {
	case i == unix.VMIN && isNumber:
		return "min", fmt.Sprint(s.Cc[i])
	case i == unix.VTIME && isNumber:
		return "time", fmt.Sprint(s.Cc[i])
	case named < 0:
		return fmt.Sprint("cc", i), formatChar(s.Cc[i])
	}
	return charWords[named].name, formatChar(s.Cc[i])
}

func formatChar(c byte) string {
	switch {
	case c == disabled:
		return "undef"
	case c < ' ' || c == del:
		return "^" + string(rune(c^0x40))
	case c == ' ' || c > del:
		return hex(uint32(c))
	}
	return string(rune(c))
}

func hex(bits uint32) string { return fmt.Sprintf("%#x", bits) }
