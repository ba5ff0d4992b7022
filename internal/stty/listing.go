//go:build unix

package stty

import (
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/termios/termios/internal/cause"
)

// This file reads what "stty -a" prints besides flags and speeds.

// listedValue reads "intr = ^C;" or "min = 1;". Without the semicolon, "intr ="
// sets the character to an equals sign.
func (p *parser) listedValue() (bool, error) {
	name, rest := p.peek()
	equals, rest := cutWord(rest)
	slot, isNumber := p.s.slot(name)
	if equals != "=" || slot == nil && name != "queue" {
		return false, nil
	}
	p.noteGiven(name)
	if !isNumber && slot != nil {
		c, after, ok := cutListedChar(rest)
		if next, _ := cutWord(rest); !ok && strings.HasSuffix(next, ";") {
			return true, cause.Invalidf("%s: %s is no character as stty lists one; a space may have been lost", name, quote(next))
		} else if ok {
			*slot, p.rest = c, after
		}
		return ok, nil
	}
	value, rest := cutWord(rest)
	value, ok := strings.CutSuffix(value, ";")
	if !ok {
		return true, cause.Invalidf("%s = %s lacks its semicolon; the text may be cut short", name, quote(value))
	}
	p.rest = rest
	switch {
	case name == "queue" || name == "line" && value == "termios": // NetBSD's, and no part of the settings
		return true, nil
	case value == "<undef>": // NetBSD's word for 255
		*slot = disabled
		return true, nil
	}
	return true, about(name, into(slot, parseNumber[byte])(value))
}

// cutListedChar reads " ^C;". Any byte stands for itself there, even a space or
// a semicolon, and M- adds the eighth bit.
func cutListedChar(text string) (c byte, rest string, ok bool) {
	value := skipSpace(text)
	if spaces := len(text) - len(value); strings.HasPrefix(value, ";") && text[:spaces] == "  " && !strings.HasPrefix(value, ";;") {
		value = " " + value
	}
	if rest, ok := strings.CutPrefix(value, "<undef>;"); ok {
		return disabled, rest, atWordEnd(rest)
	}
	if after, meta := strings.CutPrefix(value, "M-"); meta {
		c, value = 0x80, after
	}
	switch {
	case len(value) > 2 && value[0] == '^' && value[2] == ';' && '?' <= value[1] && value[1] <= '_':
		return c | (value[1] ^ 0x40), value[3:], atWordEnd(value[3:])
	case len(value) > 1 && value[1] == ';' && ' ' <= value[0] && value[0] < del:
		return c | value[0], value[2:], atWordEnd(value[2:])
	}
	return 0, text, false
}

// listedSize skips "rows 24;" and the BSDs' "24 rows;".
func (p *parser) listedSize() (bool, error) {
	first, rest := p.peek()
	second, rest := cutWord(rest)
	second, ok := strings.CutSuffix(strings.ToLower(second), ";")
	isSize := func(name, number string) bool {
		_, err := strconv.ParseUint(number, 10, 16)
		return err == nil && (name == "rows" || name == "columns")
	}
	if !ok || !isSize(first, second) && !isSize(second, first) {
		return false, nil
	}
	p.rest = rest
	return true, nil
}

// afterListedSpeed looks for the output of plain stty, which has no window size after
// "baud;". Neither has BusyBox's -a on a serial port, so checkListing decides on Linux.
func (p *parser) afterListedSpeed(unit string) error {
	switch next, _ := p.peek(); {
	case unit != "baud;":
	case next == "line":
		p.sizeless = true
	case isBSD() && isHeading(next):
		return errPlainListing()
	}
	return nil
}

// checkListing refuses a listing without a window size unless it has the data bits, as -a does.
func (p *parser) checkListing() error {
	if p.sizeless && !p.hasDataBits {
		return errPlainListing()
	}
	return nil
}

func errPlainListing() error {
	return cause.Invalid("the output of plain stty leaves out most settings; use that of stty -a or stty -g")
}

func isHeading(word string) bool {
	return slices.Contains([]string{"lflags:", "iflags:", "oflags:", "cflags:", "cchars:"}, word)
}

// listedHeading reads the BSDs' "lflags:".
func (p *parser) listedHeading() (bool, error) {
	name, rest := p.peek()
	if !isHeading(name) {
		return false, nil
	}
	if !isBSD() {
		return true, errForeign(name, "macOS or a BSD")
	}
	p.section, p.rest = name, rest
	return true, nil
}

// misprinted reports whether a word of a listing must be ignored. For onocr and
// onlret, NetBSD's stty prints the state of oxtabs instead of their own.
func (p *parser) misprinted(name string) bool {
	name = strings.TrimPrefix(name, "-")
	return runtime.GOOS == "netbsd" && p.section == "oflags:" && (name == "onocr" || name == "onlret")
}

func isBSD() bool {
	return slices.Contains([]string{"darwin", "ios", "dragonfly", "freebsd", "netbsd", "openbsd"}, runtime.GOOS)
}

func errForeign(word, system string) error {
	return cause.Invalidf("%s is from the stty of %s, whose settings do not fit %s", quote(word), system, runtime.GOOS)
}
