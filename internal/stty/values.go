//go:build unix

package stty

import (
	"math"
	"strconv"
	"strings"

	"github.com/termios/termios/internal/cause"
)

func namedSpeed(name string) (speed uint32, ok bool) {
	switch strings.ToLower(name) {
	case "134.5":
		return 134, true
	case "exta":
		return 19200, true
	case "extb":
		return 38400, true
	}
	return 0, false
}

func parseSpeed(word string) (uint32, error) {
	if speed, ok := namedSpeed(word); ok {
		return speed, nil
	}
	n, err := strconv.ParseUint(word, 10, 32)
	if err != nil {
		return 0, cause.Invalidf("%s is no speed from 0 to %d and no frame like 8N1", quote(word), uint32(math.MaxUint32))
	}
	return uint32(n), nil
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
