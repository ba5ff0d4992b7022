//go:build unix

package stty

import (
	"slices"
	"strconv"
	"strings"

	"github.com/termios/termios/internal/cause"
)

// commaList reads GNU screen's notation, "115200,cs8,-parenb". The list must hold
// a flag: without one, commas belong to a frame or to a mistake such as "115,200".
func (p *parser) commaList() (bool, error) {
	items, rest := cutCommaList(p.rest)
	if len(items) < 2 {
		return false, nil
	}
	subject := quote(p.rest[:len(p.rest)-len(rest)])
	if slices.ContainsFunc(items[1:], isUnknownWord) { // the first item alone may be a device's name
		return true, about(subject, errNotInList(items[slices.IndexFunc(items, isUnknownWord)]))
	}
	if !slices.ContainsFunc(items, isFlag) {
		return false, nil
	}
	// The last item is read together with the next few words, for "cs8,9600 8N1" and
	// for the checks that refuse "cs8,crtscts 0". All of rest would be too much to copy.
	following := firstWords(rest, 16)
	for len(items) > 0 {
		// Take one flag, or all the items up to the next flag, as in "9600,8,N,1".
		n := slices.IndexFunc(items, isFlag)
		if n < 0 {
			n = len(items)
		}
		n = max(n, 1)
		item := strings.Join(items[:n], ",")
		if items, p.rest = items[n:], item; len(items) == 0 {
			p.rest += following
		}
		if err := p.listItem(item); err != nil {
			return true, about(subject, err)
		}
	}
	p.rest = rest[len(following)-len(p.rest):]
	return true, nil
}

// cutCommaList splits the first word of text at its commas. After a comma at the
// end of a word, the list goes on in the next word.
func cutCommaList(text string) (items []string, rest string) {
	for rest = text; ; rest = skipSpace(rest[1:]) {
		var item string
		item, rest = cutWhile(rest, func(r rune) bool { return r != ',' && !isSpace(r) })
		if items = append(items, item); !strings.HasPrefix(rest, ",") {
			return items, rest
		}
	}
}

func isFlag(word string) bool {
	var scratch Settings
	word = strings.ToLower(word)
	return scratch.setFlag(word) || scratch.setCombination(word)
}

// isUnknownWord reports whether an item is spelt like a flag, but is none. No speed
// or frame starts with two letters, other than the named speeds.
func isUnknownWord(item string) bool {
	letters, _ := cutWhile(strings.TrimPrefix(item, "-"), isLetter)
	_, isSpeed := namedSpeed(item)
	return len(letters) > 1 && !isSpeed && !isFlag(item)
}

func errNotInList(item string) error {
	return cause.Invalidf("unknown word %s in a list, which takes only flags, a speed and a frame", quote(item))
}

// listItem applies the flag, speed or frame with which p.rest starts.
func (p *parser) listItem(item string) error {
	if item == "" {
		return cause.Invalid("a comma needs a setting on each side")
	}
	if n, err := strconv.ParseUint(item, 10, 32); err == nil && n < 50 { // "cs8,1" is not 1 bit/s
		return cause.Invalidf("%s is too low for a speed in a list", quote(item))
	}
	if looksLikeFrame(item) {
		return cause.Invalidf("%s looks like a mistyped frame; write a frame like 8N1 or 8O1, with the letter O", quote(item))
	}
	for _, read := range [...]notation{(*parser).flagWord, (*parser).parityAfterSpeed, (*parser).speedOrFrame, (*parser).speedWord} {
		if matched, err := read(p); matched {
			return err
		}
	}
	return errNotInList(item)
}
