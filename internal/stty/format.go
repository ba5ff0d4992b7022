//go:build unix

package stty

import (
	"fmt"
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
	for c := range charWords {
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
	for w := range flagWords {
		if w.field == f && w.bits != 0 && bits&w.mask == w.bits && unnamed&w.bits == w.bits {
			names = append(names, w.name)
			unnamed &^= w.bits
		}
	}
	return names, unnamed
}

// describeChar returns the two words for slot i of s.Cc.
func (s *Settings) describeChar(i int) (name, value string) {
	for c := range charWords {
		if c.index == i {
			name = c.name
			break
		}
	}
	// With sharedSlots, ICANON decides whether the slot is a character or a number.
	isNumber := name == "" || s.Flags[Lflag]&unix.ICANON == 0
	switch {
	case i == unix.VMIN && isNumber:
		return "min", fmt.Sprint(s.Cc[i])
	case i == unix.VTIME && isNumber:
		return "time", fmt.Sprint(s.Cc[i])
	case name == "":
		return fmt.Sprint("cc", i), formatChar(s.Cc[i])
	}
	return name, formatChar(s.Cc[i])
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

// Differences describes how got's flags and characters differ from want's, as
// in "echo: want on, got off". It does not look at the speeds.
func Differences(want, got Settings) []string {
	if want.Flags == got.Flags && want.Cc == got.Cc && want.Line == got.Line {
		return nil // every successful Apply comes here, and should format nothing
	}
	var list []string
	report := func(name, want, got string) {
		if want != got {
			list = append(list, name+": want "+want+", got "+got)
		}
	}

	if wantFrame, gotFrame := want.frame(), got.frame(); wantFrame != gotFrame {
		report("frame", wantFrame.String(), gotFrame.String())
		want.Flags[Cflag] &^= FrameBits
		got.Flags[Cflag] &^= FrameBits
	}
	var differing [4]uint32
	for f := range differing {
		differing[f] = want.Flags[f] ^ got.Flags[f]
	}
	for w := range flagWords {
		if differing[w.field]&w.mask != 0 {
			differing[w.field] &^= w.mask
			name, wantText := w.describe(&want)
			_, gotText := w.describe(&got)
			report(name, wantText, gotText)
		}
	}
	for f, bits := range differing {
		report(fieldNames[f], hex(want.Flags[f]&bits), hex(got.Flags[f]&bits))
	}

	for i := range want.Cc {
		if want.Cc[i] != got.Cc[i] {
			name, wantText := want.describeChar(i)
			_, gotText := got.describeChar(i)
			report(name, wantText, gotText)
		}
	}
	report("line", fmt.Sprint(want.Line), fmt.Sprint(got.Line))
	return list
}

// describe returns the name of the setting that w is about, and its value in s.
func (w flagWord) describe(s *Settings) (name, value string) {
	bits := s.Flags[w.field] & w.mask
	switch {
	case w.negatable && bits == 0:
		return w.name, "off"
	case w.negatable && bits == w.bits:
		return w.name, "on"
	case w.negatable:
		return w.name, hex(bits)
	}
	name = strings.TrimRight(w.name, "0123456789")
	for other := range flagWords {
		if other.field == w.field && other.mask == w.mask && other.bits == bits {
			return name, other.name
		}
	}
	return name, hex(bits)
}
