//go:build unix

package stty

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/termios/termios/internal/cause"
)

// This file decodes the text that Parse and ParseFrame read, and cuts it into words,
// numbers and characters.

// isSpace covers no-break spaces, byte-order marks and zero-width spaces, which
// come with pasted and saved text.
func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

func cutWhile(text string, matches func(rune) bool) (prefix, rest string) {
	rest = strings.TrimLeftFunc(text, matches)
	return text[:len(text)-len(rest)], rest
}

func skipSpace(text string) string { return strings.TrimLeftFunc(text, isSpace) }

// skipSeparators skips what people put between a speed and a frame's fields.
func skipSeparators(text string) string {
	return strings.TrimLeftFunc(text, func(r rune) bool { return isSpace(r) || strings.ContainsRune(",-/", r) })
}

// cutWord returns the first word of text, or "" if there is none.
func cutWord(text string) (word, rest string) {
	return cutWhile(skipSpace(text), func(r rune) bool { return !isSpace(r) })
}

// firstWords returns text up to the end of its nth word.
func firstWords(text string, n int) string {
	rest := text
	for range n {
		_, rest = cutWord(rest)
	}
	return text[:len(text)-len(rest)]
}

func atWordEnd(rest string) bool { return rest == "" || skipSpace(rest) != rest }

func hasAnyPrefix(text string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

// quote makes text short, and harmless to a terminal or a log.
func quote(text string) string {
	const longest = 32
	if len(text) > longest {
		return strconv.QuoteToASCII(text[:longest]) + "..."
	}
	return strconv.QuoteToASCII(text)
}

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

// parseNumber reads decimal, octal after 0, or hexadecimal after 0x.
func parseNumber[N byte | uint32](word string) (N, error) {
	digits, base := strings.TrimPrefix(strings.ToLower(word), "+"), 10
	if after, ok := strings.CutPrefix(digits, "0x"); ok {
		digits, base = after, 16
	} else if strings.HasPrefix(digits, "0") {
		base = 8
	}
	n, err := strconv.ParseUint(digits, base, 32)
	if err != nil || n > uint64(^N(0)) {
		return 0, cause.Invalidf("%s is no number from 0 to %d", quote(word), ^N(0))
	}
	return N(n), nil
}

func parseChar(word string) (byte, error) {
	switch {
	case len(word) == 1: // even a digit stands for itself, as in stty
		return word[0], nil
	case word == "^-" || strings.EqualFold(word, "undef"):
		return disabled, nil
	case word == "^?":
		return del, nil
	case len(word) == 2 && word[0] == '^':
		return word[1] &^ 0x60, nil
	}
	c, err := parseNumber[byte](word)
	if err != nil {
		return 0, cause.Invalidf("%s is not a one-byte character, ^X, undef or a number from 0 to 255", quote(word))
	}
	return c, nil
}
