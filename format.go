//go:build unix

package termios

import (
	"fmt"
	"slices"
	"strings"
)

// String returns t as one line of the words that [Termios.Set] takes:
//
//	38400 8N1 cread icrnl ixon opost onlcr isig icanon echo intr ^C ... min 1 time 0
//
// First come the output speed and the frame, then "ispeed N" if the input speed
// differs, the flags that are set, and every character. Bits and slots that have
// no name appear as "iflag 0x10000" and "cc17 ^A".
//
// Set of that line on a zero Termios gives t back, in this and every later
// release on the same OS, so the line is safe to store.
func (t Termios) String() string {
	words := []string{fmt.Sprint(t.Ospeed), t.Frame().String()}
	if t.Ispeed != t.Ospeed {
		words = append(words, "ispeed", fmt.Sprint(t.Ispeed))
	}

	var implied Termios
	_ = implied.SetFrame(t.Frame()) // a frame that was read can be set
	if implied.Iflag&^t.Iflag&INPCK != 0 {
		words = append(words, "-inpck")
	}
	rest := t
	rest.Cflag &^= implied.Cflag
	for f, fieldName := range fieldNames {
		names, unnamed := flagNames(field(f), *rest.flags(field(f)))
		words = append(words, names...)
		if unnamed != 0 {
			words = append(words, fieldName, hex(unnamed))
		}
	}

	var shown [NCCS]bool
	show := func(i int) {
		if !shown[i] {
			name, value := t.describeChar(i)
			words, shown[i] = append(words, name, value), true
		}
	}
	for _, c := range charWords {
		show(c.index)
	}
	show(VMIN)
	show(VTIME)
	for i, value := range t.Cc {
		if value != 0 {
			show(i)
		}
	}
	if t.line != 0 {
		words = append(words, "line", fmt.Sprint(t.line))
	}
	return strings.Join(words, " ")
}

// flagNames returns the names of what is set in bits, and the bits left over.
func flagNames(f field, bits uint32) (names []string, unnamed uint32) {
	unnamed = bits
	for _, w := range flagWords {
		if w.field == f && w.bits != 0 && bits&w.mask == w.bits && unnamed&w.bits == w.bits {
			names = append(names, w.name)
			unnamed &^= w.bits
		}
	}
	return names, unnamed
}

// describeChar returns the two words for slot i of t.Cc.
func (t *Termios) describeChar(i int) (name, value string) {
	named := slices.IndexFunc(charWords, func(c charWord) bool { return c.index == i })
	// Where a character shares the slot, ICANON decides what it holds.
	isNumber := named < 0 || t.Lflag&ICANON == 0
	switch {
	case i == VMIN && isNumber:
		return "min", fmt.Sprint(t.Cc[i])
	case i == VTIME && isNumber:
		return "time", fmt.Sprint(t.Cc[i])
	case named < 0:
		return fmt.Sprint("cc", i), formatChar(t.Cc[i])
	}
	return charWords[named].name, formatChar(t.Cc[i])
}

func formatChar(c byte) string {
	switch {
	case c == VDISABLE:
		return "undef"
	case c < ' ' || c == del:
		return "^" + string(rune(c^0x40))
	case c == ' ' || c > del:
		return hex(uint32(c))
	}
	return string(rune(c))
}

func hex(bits uint32) string { return fmt.Sprintf("%#x", bits) }
