//go:build unix

package stty

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/termios/termios/internal/cause"
)

// speedOrFrame reads "9600", "8N1", or the two joined, as in "9600,8,N,1".
func (p *parser) speedOrFrame() (bool, error) {
	if !isDigit(rune(p.rest[0])) {
		return false, nil
	}
	if fields, rest, ok := cutFrame(p.rest); ok {
		p.rest = rest
		return true, p.setFrame(fields)
	}
	digits, afterDigits := cutWhile(p.rest, isDigit)
	if fields, rest, ok := cutOnlyFrame(skipSeparators(afterDigits)); ok {
		p.rest = rest
		return true, cmp.Or(p.setSpeeds(parseSpeed(digits)), p.setFrame(fields))
	}
	var word string
	word, p.rest = cutWord(p.rest)
	next, _ := p.peek()
	hadSpeed := p.hasSpeed || p.frameLike != "" && p.frameLike != word
	err := p.setSpeeds(p.speedValue(word))
	if looksLikeFrame(word) && !isBaud(next) {
		p.frameLike, p.hasSpeed = word, hadSpeed
	}
	return true, err
}

// cutOnlyFrame is cutFrame that does not take "115200n8" for a frame.
func cutOnlyFrame(text string) (f frameFields, rest string, ok bool) {
	_, _, isSpeed := cutParityAfterSpeed(text)
	f, rest, ok = cutFrame(text)
	return f, rest, ok && !isSpeed
}

// speedWord reads "exta" or "B9600".
func (p *parser) speedWord() (bool, error) {
	name, rest := p.peek()
	if _, named := namedSpeed(name); !named {
		if len(name) < 2 || name[0] != 'b' || !isDigit(rune(name[1])) {
			return false, nil
		}
		name = name[1:]
	}
	p.rest = rest
	return true, p.setSpeeds(p.speedValue(name))
}

func (p *parser) setSpeeds(speed uint32, err error) error {
	p.s.Ispeed, p.s.Ospeed, p.hasSpeed = speed, speed, true
	return err
}

func (p *parser) setFrame(fields frameFields) error {
	frame, err := fields.parse()
	if err == nil {
		err = p.s.setFrame(frame)
	}
	return about("frame "+quote(fields.data+fields.parity+fields.stop), err)
}

// speedValue parses an output speed. It refuses "0 baud", which GNU stty prints
// for a rate that it has no name for: setting 0 would hang up the line.
func (p *parser) speedValue(word string) (uint32, error) {
	next, _ := p.peek()
	speed, err := p.inputSpeedValue(word)
	if err == nil && speed == 0 && isBaud(next) {
		return 0, cause.Invalid(`"0 baud" is what stty prints for a rate that it cannot name; put the rate in`)
	}
	return speed, err
}

func isBaud(word string) bool { return word == "baud" || word == "baud;" }

// inputSpeedValue parses word, which has just been consumed, as a speed. It also
// consumes a following "baud", and refuses a number that goes on after a space.
func (p *parser) inputSpeedValue(word string) (uint32, error) {
	speed, err := parseSpeed(word)
	if next, rest := p.peek(); isBaud(next) {
		p.rest = rest
		return speed, cmp.Or(err, p.afterListedSpeed(next))
	}
	if _, named := namedSpeed(word); named || err != nil {
		return speed, err
	}
	return speed, checkAfterSpeed(word, p.rest)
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
