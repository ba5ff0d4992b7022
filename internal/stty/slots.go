//go:build unix

package stty

import "golang.org/x/sys/unix"

// sharedSlots is true on Solaris, illumos and AIX. Two slots of Cc hold VEOF and
// VEOL there while ICANON is on, and VMIN and VTIME while it is off.
const sharedSlots = unix.VMIN == unix.VEOF

// convertSharedSlots is called when a word has switched ICANON. It replaces the
// old mode's default values by the new mode's, so that Ctrl-D does not become a
// VMIN of 4. Any other value stays, since the caller may have stored it for the
// new mode, and so does a value that the text has given for the new mode.
func (p *parser) convertSharedSlots() {
	for _, slot := range [...]struct {
		index                int
		charName, numberName string
		char, number         byte
	}{{unix.VMIN, "eof", "min", ctrl & 'D', 1}, {unix.VTIME, "eol", "time", disabled, 0}} {
		from, to, name := slot.char, slot.number, slot.numberName
		if p.s.has("icanon") {
			from, to, name = slot.number, slot.char, slot.charName
		}
		if p.s.Cc[slot.index] == from && !p.given[name] {
			p.s.Cc[slot.index] = to
		}
	}
}

// noteGiven records that the text has set a value, for convertSharedSlots.
func (p *parser) noteGiven(name string) {
	if !sharedSlots {
		return
	}
	if p.given == nil {
		p.given = map[string]bool{}
	}
	p.given[name] = true
}
