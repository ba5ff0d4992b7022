//go:build unix

package stty

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

// Parse returns s changed as the text says. Termios.Set has the grammar.
func Parse(s Settings, text string) (Settings, error) {
	text, err := decode(text)
	p := parser{s: s, rest: text}
	for p.skipToSetting(); p.rest != "" && err == nil; p.skipToSetting() {
		err = p.setting()
	}
	return p.s, cmp.Or(err, p.checkStrayFrame(), p.checkListing())
}

// A parser applies text to a copy of the settings.
type parser struct {
	s       Settings
	rest    string
	section string // the last heading of a BSD's "stty -a"

	sizeless    bool // the text has a listing of stty's without a window size
	hasDataBits bool // it has a word such as cs8

	frameLike string          // a bare number that looksLikeFrame
	hasSpeed  bool            // the text sets the output speed by another word
	given     map[string]bool // the names that have got a value; only with sharedSlots
}

// skipToSetting skips white space and comments. It is not called before a value,
// so "erase #" sets a character.
func (p *parser) skipToSetting() {
	for p.rest = skipSpace(p.rest); strings.HasPrefix(p.rest, "#"); p.rest = skipSpace(p.rest) {
		_, p.rest = cutWhile(p.rest, func(r rune) bool { return !strings.ContainsRune("\n\r\u0085\u2028\u2029", r) })
	}
}

// A notation is one way to write a setting. If the text starts with such a
// setting, the function consumes and applies it. Otherwise it changes nothing.
type notation func(*parser) (matched bool, err error)

func (p *parser) setting() error {
	for _, read := range [...]notation{
		(*parser).commaList,                        // GNU screen
		(*parser).savedByGNU, (*parser).savedByBSD, // stty -g
		(*parser).listedValue, (*parser).listedSize, (*parser).listedHeading, // stty -a
		(*parser).modeKeys, (*parser).parityAfterSpeed, // Windows and boot loaders
		(*parser).speedOrFrame, (*parser).speedWord, (*parser).flagWord, (*parser).wordWithValue,
	} {
		if matched, err := read(p); matched {
			return err
		}
	}
	word, _ := cutWord(p.rest)
	switch {
	case strings.Contains(word, "\x00") && strings.Count(p.rest, "\x00") >= len(p.rest)/3:
		return cause.Invalidf("unknown setting %s; UTF-16 needs a byte-order mark", quote(word))
	case hasAnyPrefix(strings.ToLower(word), "console=", "tty", "com", "/dev/"):
		return cause.Invalidf("unknown setting %s; leave out the name of the device", quote(word))
	}
	return cause.Invalidf("unknown setting %s", quote(word))
}

// peek returns the next word in lower case, and the text after it.
func (p *parser) peek() (name, rest string) {
	name, rest = cutWord(p.rest)
	return strings.ToLower(name), rest
}

// flagWord reads "echo", "-echo", "cs7" or "raw".
func (p *parser) flagWord() (bool, error) {
	name, rest := p.peek()
	lflag := p.s.Flags[Lflag]
	if !p.misprinted(name) && !p.s.setFlag(name) && !p.s.setCombination(name) {
		return false, nil
	}
	if sharedSlots && (lflag^p.s.Flags[Lflag])&unix.ICANON != 0 {
		p.convertSharedSlots()
	}
	switch name {
	case "cs5", "cs6", "cs7", "cs8":
		p.hasDataBits = true
	}
	p.rest = rest
	return true, p.checkAfterFlag(name)
}

// wordWithValue reads "intr ^C" or "min 1".
func (p *parser) wordWithValue() (bool, error) {
	name, _ := p.peek()
	assign := p.assigner(name)
	if assign == nil {
		return false, nil
	}
	word, rest := cutWord(p.rest)
	var value string
	if value, p.rest = cutWord(rest); value == "" {
		return true, cause.Invalidf("setting %s needs a value", quote(word))
	}
	p.noteGiven(name)
	return true, cmp.Or(about(name, assign(value)), checkAfterChar(name, value, p.rest))
}

// assigner returns the function that parses and stores the value of the setting
// name, or nil if no setting of that name takes a value.
func (p *parser) assigner(name string) func(value string) error {
	s := &p.s
	switch name {
	case "speed":
		return func(value string) error { return p.setSpeeds(p.speedValue(value)) }
	case "ispeed":
		return into(&s.Ispeed, p.inputSpeedValue)
	case "ospeed":
		p.hasSpeed = true
		return into(&s.Ospeed, p.speedValue)
	}
	if slot, isNumber := s.slot(name); isNumber {
		return into(slot, parseNumber[byte])
	} else if slot != nil {
		return into(slot, parseChar)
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

// slot returns the byte that name stands for, or nil.
func (s *Settings) slot(name string) (slot *byte, isNumber bool) {
	switch name {
	case "min":
		return &s.Cc[unix.VMIN], true
	case "time":
		return &s.Cc[unix.VTIME], true
	case "line":
		return &s.Line, true
	case "flush": // stty's older word
		name = "discard"
	case "reprint": // the BSDs' word
		name = "rprnt"
	case "ckpt": // DragonFly's word
		name = "checkpt"
	}
	for c := range charWords {
		if c.name == name {
			return &s.Cc[c.index], false
		}
	}
	if digits, ok := strings.CutPrefix(name, "cc"); ok {
		if i, err := strconv.ParseUint(digits, 10, 8); err == nil && int(i) < nccs {
			return &s.Cc[i], false
		}
	}
	return nil, false
}

// about puts the subject in front of an error. A nil error stays nil.
func about(subject string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", subject, err)
	}
	return nil
}
