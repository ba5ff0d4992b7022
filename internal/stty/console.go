//go:build unix

package stty

import (
	"cmp"
	"strings"

	"github.com/termios/termios/internal/cause"
)

// This file reads the notations in which the parity follows the speed.

type consoleFields struct {
	speed string
	frameFields
	flow   string
	joined bool // nothing stands between the speed and the parity
}

// cutParityAfterSpeed finds "115200n8r", "9600e72" or "9600,n,8,1,x" at the start
// of text. A number below 10 is a frame's data bits instead.
func cutParityAfterSpeed(text string) (f consoleFields, rest string, ok bool) {
	var afterSpeed string
	f.speed, afterSpeed = cutWhile(text, isDigit)
	if _, _, isFrame := cutParityLast(text); isFrame || len(strings.TrimLeft(f.speed, "0")) < 2 {
		return f, text, false
	}
	f.parity, rest = cutWhile(skipSeparators(afterSpeed), isLetter)
	f.joined = len(f.parity)+len(rest) == len(afterSpeed)
	if len(f.parity) != 1 {
		return f, text, false
	}
	// Separators may stand between the fields only if one follows the speed.
	field := func(matches func(rune) bool, longest int) string {
		from := rest
		if !f.joined {
			from = skipSeparators(rest)
		}
		value, _ := cutWhile(from, matches)
		if value = value[:min(len(value), longest)]; value != "" {
			rest = from[len(value):]
		}
		return value
	}
	f.data = field(isDigit, 1)
	f.stop = field(func(r rune) bool { return isDigit(r) || r == '.' }, len(rest))
	f.flow, rest = cutWhile(rest, func(r rune) bool { return !isSpace(r) })
	return f, rest, true
}

// parityAfterSpeed reads the notation of the Linux console and ser2net, and the
// short one of Windows.
func (p *parser) parityAfterSpeed() (bool, error) {
	f, rest, ok := cutParityAfterSpeed(p.rest)
	if !ok {
		return false, nil
	}
	subject := quote(p.rest[:len(p.rest)-len(rest)])
	p.rest = rest
	if f.joined {
		return true, about(subject, p.console(f))
	}
	return true, about(subject, p.modeList(f))
}

// console applies speed, parity, and perhaps data bits, stop bits and "r".
func (p *parser) console(f consoleFields) error {
	switch strings.ToLower(f.flow) {
	case "":
	case "r":
		if err := p.setHardwareFlow(); err != nil {
			return err
		}
	default:
		return cause.Invalidf("only r may follow the frame, not %s", quote(f.flow))
	}
	speed, err := parseSpeed(f.speed)
	// "18n1", "91N" and "81N8" are mistyped frames.
	if err == nil && (speed < 50 || speed < 100 && !isStandardRate(f.speed) && (f.data == "" || looksLikeFrame(f.speed))) {
		err = cause.Invalidf("%d is neither a number of data bits nor a usual speed; write a frame like 8N1", speed)
	}
	if err == nil && f.data == "" && strings.EqualFold(f.parity, "o") && !isStandardRate(f.speed) && isStandardRate(f.speed+"0") {
		err = cause.Invalidf("the letter O looks like a mistyped zero; write %[1]s0, or %[1]so8 for odd parity", f.speed)
	}
	f.data, f.stop = cmp.Or(f.data, "8"), cmp.Or(f.stop, "1")
	return cmp.Or(p.setSpeeds(speed, err), p.setFrame(f.frameFields))
}

func (p *parser) setHardwareFlow() error {
	if !p.s.setFlags("crtscts crtsxoff") {
		return cause.Unavailable("hardware flow control")
	}
	return nil
}
