//go:build unix

package termios

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

const maxText = 64 << 10

// Set changes t as the words say, from left to right. With [Termios.String] it
// makes *Termios a [flag.Value].
//
// The words are those of GNU stty, with its meanings:
//
//   - a flag, its negation or a style: echo, -echo, cs7, tab3;
//   - a character and its value: intr ^C, erase ^?, eol undef, quit q, kill 0x15;
//   - min N, time N, line N, ispeed N, ospeed N, or any speed as a bare number;
//   - a combination: raw, cooked, cbreak, sane, evenp, oddp, parity, pass8,
//     litout, nl, ek, tabs, lcase, decctlq, crt, dec, and stty's negations of them.
//
// stty's raw leaves echo on, unlike [Termios.MakeRaw], and its sane and cbreak
// differ from [Termios.MakeSane] and [Termios.MakeCbreak] too.
//
// A frame is also a word, applied as by [Termios.SetFrame], and may be joined to
// a speed: "115200 8N1", "115200,8,N,1" and "115200/8-N-1" mean the same. Letter
// case matters only in a character's value. Any white space separates words, and
// a byte-order mark is ignored.
//
// An unknown word, a missing or bad value, or more than 64 KiB of text gives an
// error that matches EINVAL, and t stays as it was.
func (t *Termios) Set(words string) error {
	switch {
	case t == nil:
		return errNilTermios
	case len(words) > maxText:
		return invalidf("settings %s are %d bytes long; the limit is 64 KiB", quote(words), len(words))
	case strings.HasPrefix(words, "\xff\xfe") || strings.HasPrefix(words, "\xfe\xff"):
		return invalidf("settings %s are in UTF-16; convert them to UTF-8", quote(words))
	}
	p := parser{t: *t, rest: skipSpace(words)}
	for ; p.rest != ""; p.rest = skipSpace(p.rest) {
		if err := p.setting(); err != nil {
			return err
		}
	}
	*t = p.t
	return nil
}

// A parser applies text to a copy of the settings.
type parser struct {
	t    Termios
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
	if p.t.setFlag(name) || p.t.setCombination(name) {
		return nil
	}
	if speed, ok := speedNames[name]; ok {
		return p.setSpeeds(speed, nil)
	}
	assign := p.assigner(name)
	if assign == nil {
		return invalidf("unknown setting %s", quote(word))
	}
	var value string
	if value, p.rest = cutWord(p.rest); value == "" {
		return invalidf("setting %s needs a value", quote(word))
	}
	if err := assign(value); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// setFlag reports whether name is a flag, a negated flag or a style.
func (t *Termios) setFlag(name string) bool {
	name, negated := strings.CutPrefix(name, "-")
	for _, w := range flagWords {
		if w.name == name && (w.negatable || !negated) {
			bits := t.flags(w.field)
			*bits &^= w.mask
			if !negated {
				*bits |= w.bits
			}
			return true
		}
	}
	return false
}

// assigner returns the function that takes name's value, or nil if name is no
// setting with a value.
func (p *parser) assigner(name string) func(value string) error {
	t := &p.t
	switch name {
	case "ispeed":
		return into(&t.Ispeed, p.speed)
	case "ospeed":
		return into(&t.Ospeed, p.speed)
	case "min":
		return into(&t.Cc[VMIN], parseNumber[byte])
	case "time":
		return into(&t.Cc[VTIME], parseNumber[byte])
	case "line":
		return into(&t.line, parseNumber[byte])
	case "flush": // stty's older word
		name = "discard"
	}
	if i := slices.IndexFunc(charWords, func(c charWord) bool { return c.name == name }); i >= 0 {
		return into(&t.Cc[charWords[i].index], parseChar)
	}
	if digits, ok := strings.CutPrefix(name, "cc"); ok {
		if i, err := strconv.ParseUint(digits, 10, 8); err == nil && int(i) < NCCS {
			return into(&t.Cc[i], parseChar)
		}
	}
	if i := slices.Index(fieldNames[:], name); i >= 0 {
		return func(value string) error {
			bits, err := parseNumber[uint32](value)
			*t.flags(field(i)) |= bits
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

func (p *parser) setSpeeds(speed Speed, err error) error {
	p.t.Ispeed, p.t.Ospeed = speed, speed
	return err
}

func (p *parser) setFrame(fields frameFields) error {
	frame, err := fields.parse()
	if err == nil {
		err = p.t.SetFrame(frame)
	}
	if err != nil {
		return fmt.Errorf("frame %s: %w", quote(fields.data+fields.parity+fields.stop), err)
	}
	return nil
}

var speedNames = map[string]Speed{"134.5": B134, "exta": EXTA, "extb": EXTB}

func parseSpeed(word string) (Speed, error) {
	if speed, ok := speedNames[strings.ToLower(word)]; ok {
		return speed, nil
	}
	n, err := strconv.ParseUint(word, 10, 32)
	if err != nil {
		return 0, invalidf("%s is no speed from 0 to %d and no frame like 8N1", quote(word), uint32(math.MaxUint32))
	}
	return Speed(n), nil
}

// speed is parseSpeed for a word that has just been consumed, with a look at
// the next one.
func (p *parser) speed(word string) (Speed, error) {
	speed, err := parseSpeed(word)
	if _, named := speedNames[strings.ToLower(word)]; named || err != nil {
		return speed, err
	}
	// "115 200" and "9600 8" would quietly end at 200 and 8 bit/s.
	next, afterNext := cutWhile(skipSpace(p.rest), isDigit)
	splitNumber := len(next) == 3 && len(word) <= 3
	if (splitNumber || len(next) == 1) && atWordEnd(afterNext) {
		if _, _, isFrame := cutFrame(skipSpace(p.rest)); !isFrame {
			return 0, invalidf("%s: write the speed without spaces and the frame like 8N1", quote(word+" "+next))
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
		return 0, invalidf("%s is no number from 0 to %d", quote(word), ^N(0))
	}
	return N(n), nil
}

func parseChar(word string) (byte, error) {
	switch {
	case len(word) == 1: // even a digit stands for itself, as in stty
		return word[0], nil
	case word == "^-" || strings.EqualFold(word, "undef"):
		return VDISABLE, nil
	case word == "^?":
		return del, nil
	case len(word) == 2 && word[0] == '^':
		return word[1] &^ 0x60, nil
	}
	c, err := parseNumber[byte](word)
	if err != nil {
		return 0, invalidf("%s is not a one-byte character, ^X, undef or a number from 0 to 255", quote(word))
	}
	return c, nil
}
