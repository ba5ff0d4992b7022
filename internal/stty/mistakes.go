//go:build unix

package stty

import (
	"slices"
	"strconv"
	"strings"

	"github.com/termios/termios/internal/cause"
)

// Any bare number is a speed, so a typing mistake that leaves a number on its own
// would silently change the baud rate. This file recognizes those mistakes. Each
// check is narrow, because an unusual rate that was meant must still be accepted.

// standardRates has the rate of each exported B constant, which a test checks, and a few more.
var standardRates = [...]string{
	"50", "75", "110", "134", "150", "200", "300", "600", "1200", "1800", "2400", "4800", "7200", "9600",
	"14400", "19200", "28800", "31250", "33600", "38400", "57600", "76800", "115200", "153600", "230400", "250000",
	"307200", "460800", "500000", "576000", "614400", "921600", "1000000", "1152000", "1500000", "2000000", "2500000",
	"3000000", "3500000", "4000000", "5000000", "10000000",
}

func isStandardRate(digits string) bool { return slices.Contains(standardRates[:], digits) }

// checkAfterSpeed refuses a speed that continues in rest, as in "115 200", or is
// followed by a lone digit, as in "9600 8".
func checkAfterSpeed(speed, rest string) error {
	rest = skipSpace(rest)
	next, afterNext := cutWhile(rest, isDigit)
	if _, _, isFrame := cutOnlyFrame(rest); next == "" || isFrame {
		return nil
	}
	_, _, hasParity := cutParityAfterSpeed(rest)
	standsAlone := atWordEnd(afterNext) || hasParity
	joined, _ := strconv.ParseUint(speed+next, 10, 64)
	switch thousands := len(next) == 3; {
	case standsAlone && (len(next) == 1 || thousands && len(speed) <= 3): // 9600 8, 115 200
	case thousands && len(speed) <= 4 && !isStandardRate(speed) && (!isStandardRate(next) || joined%9600 == 0): // 1843 200
	case next[0] == '0' && (len(next) <= 3 || strings.Trim(next, "0") == ""): // 1200 000
	case isStandardRate(speed + next): // 11 5200
	default:
		return nil
	}
	return cause.Invalidf("%s: write the speed without spaces and the frame like 8N1", quote(speed+" "+next))
}

// looksLikeFrame reports whether a number could be a mistyped frame: data bits or
// stop bits alone, both without the parity, or both with a zero for the letter O.
// A lone 5 does not count, since car diagnostics start at 5 bit/s.
func looksLikeFrame(digits string) bool {
	if len(digits) == 1 {
		return strings.Contains("12678", digits)
	}
	return '5' <= digits[0] && digits[0] <= '8' &&
		slices.Contains([]string{"1", "2", "01", "02", "10", "20"}, digits[1:])
}

// checkStrayFrame refuses a text that has both a number that looksLikeFrame and
// another speed, in either order: "9600 801" or "801 9600".
func (p *parser) checkStrayFrame() error {
	if p.frameLike == "" || !p.hasSpeed {
		return nil
	}
	return cause.Invalidf("%s beside another speed looks like a mistyped frame; write a frame like 8N1 or 8O1, with the letter O, or write %s",
		quote(p.frameLike), quote("speed "+p.frameLike))
}

// checkAfterFlag refuses a number that was meant as a flag's value, as in "cstopb 2"
// and "crtscts 0". "hupcl 0" and "-clocal 0" are usual ways to hang up, and pass.
func (p *parser) checkAfterFlag(flag string) error {
	next, _ := p.peek()
	if next != "0" && next != "1" && next != "2" {
		return nil
	}
	canBeOff := new(Settings).setFlag("-" + flag)
	if next == "0" && (!canBeOff || flag == "hupcl" || flag == "hup") {
		return nil
	}
	if err := checkAfterSpeed(next, strings.TrimPrefix(skipSpace(p.rest), next)); err != nil {
		return err // "raw 1 000" is a speed with a space in it
	}
	advice := "for a speed, write " + quote("speed "+next)
	if canBeOff {
		advice = quote("-"+flag) + " turns it off; " + advice
	}
	return cause.Invalidf("%s: a flag takes no value; %s", quote(flag+" "+next), advice)
}

// checkAfterChar refuses "erase = 8" and "stop : 2". Word by word, they would set
// the character to the sign, and the speed to the number. A standard rate, or a
// number too large for a character, is taken to be meant as the speed.
func checkAfterChar(name, value, rest string) error {
	if value != "=" && value != ":" {
		return nil
	}
	rest = skipSpace(rest)
	digits, afterDigits := cutWhile(rest, isDigit)
	_, decimalErr := strconv.ParseUint(digits, 10, 8)
	_, octalErr := parseNumber[byte](digits)
	_, _, isFrame := cutFrame(rest)
	if decimalErr != nil && octalErr != nil || isFrame || isStandardRate(digits) || !atWordEnd(afterDigits) && afterDigits[0] != ',' {
		return nil
	}
	advice := "leave out the " + value + " to set the character"
	if name == "stop" {
		advice = "write stop=1 or stop=2 for stop bits, or " + advice
	}
	return cause.Invalidf("%s: %s", quote(name+" "+value+" "+digits), advice)
}
