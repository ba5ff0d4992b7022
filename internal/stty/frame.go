//go:build unix

package stty

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

// A Frame is the shape of a character. Parity is an index into "NOEMS".
type Frame struct{ DataBits, Parity, StopBits int }

const parityLetters = "NOEMS"

var parityFlags = [len(parityLetters)]string{
	"-parenb -parodd -cmspar", "parenb parodd -cmspar", "parenb -parodd -cmspar",
	"parenb parodd cmspar", "parenb -parodd cmspar",
}

// Check refuses a frame that no system has.
func (f Frame) Check() error {
	switch {
	case f.DataBits < 5 || f.DataBits > 8:
		return cause.Invalidf("data bits must be 5 to 8, not %d", f.DataBits)
	case f.Parity < 0 || f.Parity >= len(parityLetters):
		return cause.Invalidf("unknown parity %d", f.Parity)
	case f.StopBits != 1 && f.StopBits != 2:
		return cause.Invalidf("stop bits must be 1 or 2, not %d", f.StopBits)
	}
	return nil
}

func (f Frame) String() string {
	letter := byte('?')
	if uint(f.Parity) < uint(len(parityLetters)) {
		letter = parityLetters[f.Parity]
	}
	return fmt.Sprintf("%d%c%d", f.DataBits, letter, f.StopBits)
}

// frame returns the frame that s selects.
func (s *Settings) frame() Frame {
	f := Frame{DataBits: 5 + int(s.Flags[Cflag]&unix.CSIZE/unix.CS6), StopBits: 1}
	f.Parity = max(slices.IndexFunc(parityFlags[:], s.has), 0)
	if s.has("cstopb") {
		f.StopBits = 2
	}
	return f
}

// setFrame is Termios.SetFrame for Settings. The caller has checked f.
func (s *Settings) setFrame(f Frame) error {
	if letter := parityLetters[f.Parity]; (letter == 'M' || letter == 'S') && !s.setFlag("cmspar") {
		return cause.Unavailable(map[byte]string{'M': "mark", 'S': "space"}[letter] + " parity")
	}
	s.setFlags("-cstopb cs" + strconv.Itoa(f.DataBits) + " " + parityFlags[f.Parity])
	if f.StopBits == 2 {
		s.setFlag("cstopb")
	}
	if s.has("parenb") {
		s.setFlag("inpck")
	}
	return nil
}

// ParseFrame reads text that holds a frame and nothing else.
func ParseFrame(text string) (Frame, error) {
	fields, rest, ok := cutFrame(skipSpace(text))
	if !ok || skipSpace(rest) != "" {
		return Frame{}, cause.Invalidf("frame %s: want data bits, parity and stop bits, as in 8N1", quote(text))
	}
	return fields.parse()
}

// frameFields are a frame as it was written.
type frameFields struct{ data, parity, stop string }

// cutFrame finds something shaped like a frame at the start of text.
func cutFrame(text string) (f frameFields, rest string, ok bool) {
	if f, rest, ok := cutParityLast(text); ok {
		return f, rest, true
	}
	f.data, rest = cutWhile(text, isDigit)
	f.parity, rest = cutWhile(skipSeparators(rest), isLetter)
	f.stop, rest = cutWhile(skipSeparators(rest), func(r rune) bool { return isDigit(r) || r == '.' })
	return f, rest, f.data != "" && len(f.parity) == 1 && f.stop != "" && atWordEnd(rest)
}

// cutParityLast finds a frame written as "81N". None of the numbers that it
// accepts is a baud rate in use, so "75n" is still a speed and a parity.
func cutParityLast(text string) (f frameFields, rest string, ok bool) {
	if len(text) < 3 || !looksLikeFrame(text[:2]) || !isLetter(rune(text[2])) || !atWordEnd(text[3:]) {
		return f, text, false
	}
	return frameFields{data: text[:1], stop: text[1:2], parity: text[2:3]}, text[3:], true
}

func (f frameFields) parse() (Frame, error) {
	data, dataErr := strconv.Atoi(f.data)
	parity := strings.Index(parityLetters, strings.ToUpper(f.parity))
	stop, stopErr := strconv.Atoi(f.stop)
	if f.stop == "1.5" && data == 5 { // with 5 data bits, a UART sends 1.5 stop bits for CSTOPB
		stop, stopErr = 2, nil
	}
	switch {
	case dataErr != nil:
		return Frame{}, cause.Invalidf("data bits must be 5 to 8, not %s", quote(f.data))
	case parity < 0:
		return Frame{}, cause.Invalidf("parity must be N, O, E, M or S, not %s", quote(f.parity))
	case stopErr != nil && f.stop == "1.5":
		return Frame{}, cause.Invalid("stop bits must be 1 or 2; 1.5 needs 5 data bits")
	case stopErr != nil:
		return Frame{}, cause.Invalidf("stop bits must be 1 or 2, not %s", quote(f.stop))
	}
	frame := Frame{data, parity, stop}
	if err := frame.Check(); err != nil {
		return Frame{}, err
	}
	return frame, nil
}
