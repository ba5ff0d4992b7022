//go:build unix

package stty

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

const maxText = 64 << 10

// Parse returns s changed as the text says. Termios.Set has the grammar.
func Parse(s Settings, text string) (Settings, error) {
	switch {
	case len(text) > maxText:
		return s, cause.Invalidf("settings %s are %d bytes long; the limit is 64 KiB", quote(text), len(text))
	case strings.HasPrefix(text, "\xff\xfe") || strings.HasPrefix(text, "\xfe\xff"):
		return s, cause.Invalidf("settings %s are in UTF-16; convert them to UTF-8", quote(text))
	}
	p := parser{s: s, rest: skipSpace(text)}
	for ; p.rest != ""; p.rest = skipSpace(p.rest) {
		if err := p.setting(); err != nil {
			return s, err
		}
	}
	return p.s, nil
}

// A parser applies text to a copy of the settings.
type parser struct {
	s    Settings
	rest string
}

// setting consumes one word, and its value if it takes one.
func (p *parser) setting() error {
	if isDigit(rune(p.rest[0])) {
		return p.speedOrFrame()
	}
	var word string
	word, p.rest = cutWord(p.rest)
	name := strings.ToLower(word)
	if p.s.setFlag(name) || p.s.setCombination(name) {
		return nil
	}
	if speed, ok := namedSpeed(name); ok {
		return p.setSpeeds(speed, nil)
	}
	assign := p.assigner(name)
	if assign == nil {
		return cause.Invalidf("unknown setting %s", quote(word))
	}
	var value string
	if value, p.rest = cutWord(p.rest); value == "" {
		return cause.Invalidf("setting %s needs a value", quote(word))
	}
	if err := assign(value); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// assigner returns the function that takes name's value, or nil if name is no
// setting with a value.
func (p *parser) assigner(name string) func(value string) error {
	s := &p.s
	switch name {
	case "ispeed":
		return into(&s.Ispeed, p.speed)
	case "ospeed":
		return into(&s.Ospeed, p.speed)
	case "min":
		return into(&s.Cc[unix.VMIN], parseNumber[byte])
	case "time":
		return into(&s.Cc[unix.VTIME], parseNumber[byte])
	case "line":
		return into(&s.Line, parseNumber[byte])
	case "flush": // stty's older word
		name = "discard"
	}
	if i := slices.IndexFunc(charWords, func(c charWord) bool { return c.name == name }); i >= 0 {
		return into(&s.Cc[charWords[i].index], parseChar)
	}
	if digits, ok := strings.CutPrefix(name, "cc"); ok {
		if i, err := strconv.ParseUint(digits, 10, 8); err == nil && int(i) < nccs {
			return into(&s.Cc[i], parseChar)
		}
	}
	if i := slices.Index(fieldNames[:], name); i >= 0 {
		return func(value string) error {
			bits, err := parseNumber[uint32](value)
			s.Flags[i] |= bits
			return err
		}
	}
	return nil
}

func into[T any](target *T, parse func(string) (T, error)) func(string) error {
	return func(value string) (err error) {
		*target, err = parse(value)
		return err
	}
}

// speedOrFrame consumes a speed, a frame, or the two joined.
func (p *parser) speedOrFrame() error {
	if fields, rest, ok := cutFrame(p.rest); ok {
		p.rest = rest
		return p.setFrame(fields)
	}
	digits, afterDigits := cutWhile(p.rest, isDigit)
	if fields, rest, ok := cutFrame(skipSeparators(afterDigits)); ok {
		p.rest = rest
		return cmp.Or(p.setSpeeds(parseSpeed(digits)), p.setFrame(fields))
	}
	var word string
	word, p.rest = cutWord(p.rest)
	return p.setSpeeds(p.speed(word))
}

func (p *parser) setSpeeds(speed uint32, err error) error {
	p.s.Ispeed, p.s.Ospeed = speed, speed
	return err
}

func (p *parser) setFrame(fields frameFields) error {
	frame, err := fields.parse()
	if err == nil {
		err = p.s.setFrame(frame)
	}
	if err != nil {
		return fmt.Errorf("frame %s: %w", quote(fields.data+fields.parity+fields.stop), err)
	}
	return nil
}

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

// speed is parseSpeed for a word that has just been consumed, with a look at
// the next one.
func (p *parser) speed(word string) (uint32, error) {
	speed, err := parseSpeed(word)
	if _, named := namedSpeed(word); named || err != nil {
		return speed, err
	}
	// "115 200" and "9600 8" would quietly end at 200 and 8 bit/s.
	next, afterNext := cutWhile(skipSpace(p.rest), isDigit)
	splitNumber := len(next) == 3 && len(word) <= 3
	if (splitNumber || len(next) == 1) && atWordEnd(afterNext) {
		if _, _, isFrame := cutFrame(skipSpace(p.rest)); !isFrame {
			return 0, cause.Invalidf("%s: write the speed without spaces and the frame like 8N1", quote(word+" "+next))
		}
	}
	return speed, nil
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
