//go:build unix

package stty

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/termios/termios/internal/cause"
)

// This file reads what "stty -g" prints. Both forms replace all flags, the
// characters and the speeds.

// savedByGNU reads "500:5:bf:8a3b:3:1c:...": the four fields and the C library's
// 32 characters, in hexadecimal.
func (p *parser) savedByGNU() (bool, error) {
	word, rest := p.peek()
	if !strings.Contains(word, ":") || strings.Trim(word, "0123456789abcdef:") != "" {
		return false, nil
	}
	p.rest = rest
	return true, about("stty -g text "+quote(word), p.s.setGNU(strings.Split(word, ":")))
}

func (s *Settings) setGNU(fields []string) (err error) {
	order := [...]Field{Iflag, Oflag, Cflag, Lflag}
	if want := len(order) + 32; len(fields) != want {
		return cause.Invalidf("it has %d fields where Linux's has %d, so it is cut short or from another system", len(fields), want)
	}
	for i, field := range order {
		if s.Flags[field], err = parseHex[uint32](fields[i]); err != nil {
			return err
		}
	}
	for i, field := range fields[len(order):] {
		c, err := parseHex[byte](field)
		switch {
		case err != nil:
			return err
		case i < nccs:
			s.Cc[i] = c
		case c != 0:
			return cause.Invalidf("it sets character %d, which %s lacks, so it is from another system", i, runtime.GOOS)
		}
	}
	return s.takeSpeedsFromCflag()
}

// savedByBSD reads "gfmt1:cflag=4b00:...:ispeed=9600:ospeed=9600".
func (p *parser) savedByBSD() (bool, error) {
	word, rest := p.peek()
	fields, ok := strings.CutPrefix(word, "gfmt1:")
	if !ok {
		return false, nil
	}
	if !isBSD() {
		return true, errForeign(word, "macOS or a BSD")
	}
	p.rest = rest
	return true, about("stty -g text "+quote(word), p.s.setBSD(fields))
}

func (s *Settings) setBSD(fields string) error {
	missing := slices.Concat(fieldNames[:], []string{"min", "time", "ispeed", "ospeed"})
	for c := range charWords {
		if c.name != "checkpt" { // optional, since DragonFly's stty spells it ckpt
			missing = append(missing, strings.Replace(c.name, "rprnt", "reprint", 1))
		}
	}
	for field := range strings.SplitSeq(fields, ":") {
		name, value, _ := strings.Cut(field, "=")
		if err := s.setBSDField(name, value); err != nil {
			return err
		}
		missing = slices.DeleteFunc(missing, func(other string) bool { return other == name })
	}
	in, out := fmt.Sprint(s.Ispeed), fmt.Sprint(s.Ospeed)
	switch {
	case len(missing) > 0:
		return cause.Invalidf("it lacks %s, so it is cut short or from another system", missing[0])
	case s.Ospeed == 0:
		return errNoRate()
	case in != out && strings.HasPrefix(in, out):
		return cause.Invalidf("its last number looks cut short: ospeed=%s after ispeed=%s", out, in)
	}
	return nil
}

func (s *Settings) setBSDField(name, value string) (err error) {
	slot, _ := s.slot(name)
	switch field := slices.Index(fieldNames[:], name); {
	case name == "ispeed":
		s.Ispeed, err = parseSpeed(value)
	case name == "ospeed":
		s.Ospeed, err = parseSpeed(value)
	case slot != nil:
		*slot, err = parseHex[byte](value)
	case field < 0:
		err = cause.Invalidf("%s has no %s, so it is from another system", runtime.GOOS, quote(name))
	default:
		s.Flags[field], err = parseHex[uint32](value)
		if _, unnamed := FlagNames(Field(field), s.Flags[field]); unnamed != 0 {
			err = cause.Invalidf("%s has no %s %#x, so it is from another system", runtime.GOOS, name, unnamed)
		}
	}
	return err
}

func parseHex[N byte | uint32](digits string) (N, error) { return parseNumber[N]("0x" + digits) }

func errNoRate() error {
	return cause.Invalid("it holds no rate: the line was hung up, or at a speed that stty cannot save")
}
