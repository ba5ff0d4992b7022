//go:build unix

package stty

import (
	"fmt"
	"strings"
)

// Differences describes how got's flags and characters differ from want's, as
// in "echo: want on, got off". It does not look at the speeds.
func Differences(want, got Settings) []string {
	var list []string
	report := func(name, want, got string) {
		if want != got {
			list = append(list, name+": want "+want+", got "+got)
		}
	}

	if wantFrame, gotFrame := want.frame(), got.frame(); wantFrame != gotFrame {
		report("frame", wantFrame.String(), gotFrame.String())
		const noFrame = "cs5 -cstopb -parenb -parodd -cmspar"
		want.setFlags(noFrame)
		got.setFlags(noFrame)
	}
	var differing [4]uint32
	for f := range differing {
		differing[f] = want.Flags[f] ^ got.Flags[f]
	}
	for _, w := range flagWords {
		if differing[w.field]&w.mask != 0 {
			differing[w.field] &^= w.mask
			name, wantText := w.describe(&want)
			_, gotText := w.describe(&got)
			report(name, wantText, gotText)
		}
	}
	for f, bits := range differing {
		report(fieldNames[f], hex(want.Flags[f]&bits), hex(got.Flags[f]&bits))
	}

	for i := range want.Cc {
		if want.Cc[i] != got.Cc[i] {
			name, wantText := want.describeChar(i)
			_, gotText := got.describeChar(i)
			report(name, wantText, gotText)
		}
	}
	report("line", fmt.Sprint(want.Line), fmt.Sprint(got.Line))
	return list
}

// describe returns the name of the setting that w is about, and its value in s.
func (w flagWord) describe(s *Settings) (name, value string) {
	bits := s.Flags[w.field] & w.mask
	switch {
	case w.negatable && bits == 0:
		return w.name, "off"
	case w.negatable && bits == w.bits:
		return w.name, "on"
	case w.negatable:
		return w.name, hex(bits)
	}
	name = strings.TrimRight(w.name, "0123456789")
	for _, other := range flagWords {
		if other.field == w.field && other.mask == w.mask && other.bits == bits {
			return name, other.name
		}
	}
	return name, hex(bits)
}
