//go:build unix

package stty

import (
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/termios/termios/internal/cause"
)

const maxText = 64 << 10

// decode converts text that starts with a UTF-16 byte-order mark to UTF-8, and
// returns other text unchanged.
func decode(text string) (string, error) {
	var high int // the index of the high byte in a UTF-16 code unit
	switch {
	case len(text) > maxText:
		return "", cause.Invalidf("settings %s are %d bytes long; the limit is 64 KiB", quote(text), len(text))
	case strings.HasPrefix(text, "\xff\xfe\x00\x00") || strings.HasPrefix(text, "\x00\x00\xfe\xff"):
		return "", cause.Invalidf("settings %s are in UTF-32; convert them to UTF-8", quote(text))
	case strings.HasPrefix(text, "\xff\xfe"):
		high = 1
	case !strings.HasPrefix(text, "\xfe\xff"):
		return text, nil
	}
	units := make([]uint16, len(text)/2)
	for i := range units {
		units[i] = uint16(text[2*i+high])<<8 | uint16(text[2*i+1-high])
	}
	runes := utf16.Decode(units)
	if len(text)%2 != 0 || !slices.Equal(utf16.Encode(runes), units) {
		return "", cause.Invalidf("settings %s are UTF-16 that is damaged or cut short", quote(text))
	}
	return string(runes), nil
}
