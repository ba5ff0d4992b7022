//go:build unix

package stty

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

// These tests run on every system what Set and String reach only on some.

// savedAsOnABSD returns settings, and the fields that a BSD's "stty -g" would print for them.
func savedAsOnABSD() (s Settings, fields []string) {
	s.Flags = [4]uint32{Cflag: unix.CS8 | unix.CREAD, Iflag: unix.ICRNL, Oflag: unix.OPOST, Lflag: unix.ECHO}
	s.Ispeed, s.Ospeed = 1200, 9600
	for i, name := range []string{"cflag", "iflag", "oflag", "lflag"} {
		fields = append(fields, fmt.Sprintf("%s=%x", name, s.Flags[i]))
	}
	for c := range charWords {
		if c.name != "checkpt" {
			s.Cc[c.index] = byte(0xa0 + c.index)
			fields = append(fields, fmt.Sprintf("%s=%x", strings.Replace(c.name, "rprnt", "reprint", 1), s.Cc[c.index]))
		}
	}
	s.Cc[unix.VMIN], s.Cc[unix.VTIME] = 0x10, 0x20
	return s, append(fields, "min=10", "time=20", "ispeed=1200", "ospeed=9600")
}

func TestSavedTextOfTheBSDs(t *testing.T) {
	t.Parallel()
	want, fields := savedAsOnABSD()
	whole := strings.Join(fields, ":")
	for _, speeds := range [][2]uint32{{1200, 9600}, {9600, 9600}} {
		want.Ispeed, want.Ospeed = speeds[0], speeds[1]
		got := Settings{Flags: [4]uint32{1, 1, 1, 1}}
		if err := got.setBSD(strings.Replace(whole, "ispeed=1200", fmt.Sprint("ispeed=", want.Ispeed), 1)); err != nil || got != want {
			t.Errorf("got %+v, %v\nwant %+v", got, err, want)
		}
	}

	refused := map[string]string{
		whole + ":ospeed=0": "no rate", whole + ":ospeed=120": "cut short", whole + ":ospeed=fast": `"fast"`,
		whole + ":intr=100": `"0x100"`, whole + ":iflag=40000000": "another system", whole + ":other=1": "another system",
	}
	for i, field := range fields {
		name, _, _ := strings.Cut(field, "=")
		refused[strings.Join(slices.Concat(fields[:i], fields[i+1:]), ":")] = "lacks " + name
	}
	for text, cause := range refused {
		if err := new(Settings).setBSD(text); !errors.Is(err, unix.EINVAL) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got error %v, want EINVAL with %q", text, err, cause)
		}
	}
}

func TestListingOfNetBSD(t *testing.T) {
	t.Parallel()
	want := Settings{Line: 3}
	want.Cc[unix.VMIN] = disabled
	from := want
	from.Cc[unix.VMIN] = 7
	if got, err := Parse(from, "queue = 1024; line = termios; min = <undef>;"); err != nil || got != want {
		t.Errorf("got %+v, %v\nwant %+v", got, err, want)
	}
}

func TestOnlyDefaultsInSharedSlotsAreConverted(t *testing.T) {
	t.Parallel()
	characters, numbers := [2]byte{4, disabled}, [2]byte{1, 0}
	for _, c := range []struct {
		lflag      uint32
		given      string
		from, want [2]byte
	}{
		{0, "", characters, numbers},
		{0, "eof", characters, numbers},
		{0, "min", characters, [2]byte{4, 0}},
		{0, "", [2]byte{5, 6}, [2]byte{5, 6}},
		{unix.ICANON, "", numbers, characters},
		{unix.ICANON, "eof", numbers, [2]byte{1, disabled}},
		{unix.ICANON, "", [2]byte{5, 6}, [2]byte{5, 6}},
	} {
		p := parser{given: map[string]bool{c.given: true}}
		p.s.Flags[Lflag], p.s.Cc[unix.VMIN], p.s.Cc[unix.VTIME] = c.lflag, c.from[0], c.from[1]
		p.convertSharedSlots()
		if got := [2]byte{p.s.Cc[unix.VMIN], p.s.Cc[unix.VTIME]}; got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

// FreeBSD's and macOS's crtscts has two bits, and a driver may keep only one.
func TestHalfOfAFlagIsNeitherOnNorOff(t *testing.T) {
	t.Parallel()
	crtscts := flagWord{"crtscts", Cflag, 0x30000, 0x30000, true}
	for bits, want := range map[uint32]string{0: "off", 0x10000: "0x10000", 0x30000: "on"} {
		if _, got := crtscts.describe(&Settings{Flags: [4]uint32{Cflag: bits}}); got != want {
			t.Errorf("%#x is described as %q, want %q", bits, got, want)
		}
	}
}

// This test is not parallel, because it changes the tables.
func TestWordsOfAnAbsentGroupAreUnknown(t *testing.T) {
	defer func(flags flagGroup, chars charGroup) { flagGroups[0], charGroups[0] = flags, chars }(flagGroups[0], charGroups[0])
	flagGroups[0].present, charGroups[0].present = false, false
	for _, text := range []string{"echo", "intr ^C"} {
		if _, err := Parse(Settings{}, text); !errors.Is(err, unix.EINVAL) {
			t.Errorf("%s: got error %v, want EINVAL", text, err)
		}
	}
}
