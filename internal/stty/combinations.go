//go:build unix

package stty

import (
	"slices"

	"golang.org/x/sys/unix"
)

// This file has the words that change several settings at once.

// setCombination applies one of stty's words for several settings at once, such
// as raw. It reports whether name is such a word on this OS.
func (s *Settings) setCombination(name string) bool {
	switch name {
	case "raw", "-cooked":
		s.Flags[Iflag], s.Cc[unix.VMIN], s.Cc[unix.VTIME] = 0, 1, 0
	case "cooked", "-raw":
		if sharedSlots {
			s.Cc[unix.VEOF], s.Cc[unix.VEOL] = ctrl&'D', disabled
		}
	case "sane":
		ResetChars(&s.Cc)
	case "dec":
		s.Cc[unix.VINTR] = ctrl & 'C'
		fallthrough
	case "ek":
		s.Cc[unix.VERASE], s.Cc[unix.VKILL] = del, ctrl&'U'
	}
	return s.setFlags(combinationFlags(name)) || name == "ek"
}

func combinationFlags(name string) string {
	for _, c := range combinations {
		if slices.Contains(c.names, name) {
			return c.flags
		}
	}
	return ""
}

var combinations = []struct {
	names []string
	flags string
}{
	{[]string{"raw", "-cooked"}, "-opost -isig -icanon -xcase"},
	{[]string{"cooked", "-raw"}, "brkint ignpar istrip icrnl ixon opost isig icanon"},
	{[]string{"evenp", "parity"}, "parenb -parodd cs7"},
	{[]string{"oddp"}, "parenb parodd cs7"},
	{[]string{"-evenp", "-parity", "-oddp"}, "-parenb cs8"},
	{[]string{"pass8"}, "-parenb cs8 -istrip"},
	{[]string{"-pass8"}, "parenb cs7 istrip"},
	{[]string{"litout"}, "-parenb cs8 -istrip -opost"},
	{[]string{"-litout"}, "parenb cs7 istrip opost"},
	{[]string{"cbreak"}, "-icanon"},
	{[]string{"-cbreak"}, "icanon"},
	{[]string{"nl"}, "-icrnl -onlcr"},
	{[]string{"-nl"}, "icrnl -inlcr -igncr onlcr -ocrnl -onlret"},
	{[]string{"tabs"}, "tab0"},
	{[]string{"-tabs"}, "tab3"},
	{[]string{"lcase"}, "xcase iuclc olcuc"},
	{[]string{"-lcase"}, "-xcase -iuclc -olcuc"},
	{[]string{"decctlq"}, "-ixany"},
	{[]string{"-decctlq"}, "ixany"},
	{[]string{"rtsdtr"}, "-cno_rtsdtr"},
	{[]string{"-rtsdtr"}, "cno_rtsdtr"},
	{[]string{"crt"}, "echoe echoctl echoke"},
	{[]string{"dec"}, "echoe echoctl echoke -ixany"},
	{[]string{"sane"}, `cread brkint icrnl imaxbel -ignbrk -inlcr -igncr -ixoff -ixany -iuclc -iutf8
		opost onlcr -olcuc -ocrnl -onocr -onlret -ofill -ofdel nl0 cr0 tab0 bs0 vt0 ff0
		isig icanon iexten echo echoe echok echoctl echoke
		-echonl -echoprt -noflsh -xcase -tostop -flusho -extproc`},
}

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
