//go:build unix

package termios

import (
	"errors"
	"fmt"
	"strings"
)

// Apply is [SetAttr] with all or nothing: it sets t, reads the settings back and
// compares. If the driver refused any part, Apply puts the earlier settings back
// and fails with an error in which [errors.As] finds a [*RejectedError]. Either
// way it returns the settings now in force, unless they cannot be read.
//
// A speed within 2% counts as accepted. PENDIN, FLUSHO and EXTPROC belong to the
// kernel and are not compared.
//
// Read-back shows what the driver says, not what the chip does. A 16550A asked
// for 74880 bit/s reports that rate and runs at 57600, its nearest divisor, and a
// driver may store a flag that it never obeys. A refused request is in force for
// an instant, and input that TCSAFLUSH discarded stays discarded.
func Apply[D Descriptor](d D, when When, t Termios) (Termios, error) {
	var now Termios
	err := handleOf(d).do("apply", func(fd int) error { return apply(fd, when, t, &now) })
	return now, err
}

func apply(fd int, when When, want Termios, now *Termios) error {
	if err := getAttr(fd, now); err != nil {
		return err
	}
	before := *now
	if !when.valid() {
		return errSelector(when)
	}
	if err := setAttr(fd, when, &want); err != nil {
		return err
	}
	if when&TCSASOFT != 0 {
		want.Cflag, want.Ispeed, want.Ospeed = before.Cflag, before.Ispeed, before.Ospeed
	}
	err := getAttr(fd, now)
	if err == nil {
		if len(refusals(want, *now)) == 0 {
			return nil
		}
		err = &RejectedError{Want: want, Got: *now}
	}
	undoErr := setAttr(fd, TCSANOW, &before)
	if undoErr == nil {
		undoErr = getAttr(fd, now)
	}
	if undoErr != nil {
		return errors.Join(err, fmt.Errorf("restoring the earlier settings: %w", undoErr))
	}
	return err
}

// A RejectedError reports that a driver ignored or altered part of a request.
type RejectedError struct {
	Want Termios // the request
	Got  Termios // what the driver made of it, before Apply undid that
}

// Error names each refused setting, as in "speed: want 4000000, got 9600".
func (e *RejectedError) Error() string {
	return strings.Join(refusals(e.Want, e.Got), "; ")
}

// refusals describes the differences between want and got that matter.
func refusals(want, got Termios) []string {
	var list []string
	report := func(name, want, got string) {
		if want != got {
			list = append(list, name+": want "+want+", got "+got)
		}
	}
	reportSpeed := func(name string, want, got Speed) {
		if uint64(max(want, got)-min(want, got))*50 > uint64(want) {
			report(name, fmt.Sprint(want), fmt.Sprint(got))
		}
	}
	// The input speed means nothing on a line that is hung up.
	if want.Ospeed == 0 || want.inputSpeed() == want.Ospeed && got.inputSpeed() == got.Ospeed {
		reportSpeed("speed", want.Ospeed, got.Ospeed)
	} else {
		reportSpeed("input speed", want.inputSpeed(), got.inputSpeed())
		reportSpeed("output speed", want.Ospeed, got.Ospeed)
	}

	differing := [...]uint32{
		cflag: uint32(want.Cflag ^ got.Cflag),
		iflag: uint32(want.Iflag ^ got.Iflag),
		oflag: uint32(want.Oflag ^ got.Oflag),
		lflag: uint32((want.Lflag ^ got.Lflag) &^ (PENDIN | FLUSHO | extproc)),
	}
	if want.Frame() != got.Frame() {
		report("frame", want.Frame().String(), got.Frame().String())
		differing[cflag] &^= uint32(frameBits)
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
		report(fieldNames[f], hex(*want.flags(field(f))&bits), hex(*got.flags(field(f))&bits))
	}

	for i := range want.Cc {
		if want.Cc[i] != got.Cc[i] {
			name, wantText := want.describeChar(i)
			_, gotText := got.describeChar(i)
			report(name, wantText, gotText)
		}
	}
	report("line", fmt.Sprint(want.line), fmt.Sprint(got.line))
	return list
}

// describe returns the name of the setting that w is about, and its value in t.
func (w flagWord) describe(t *Termios) (name, value string) {
	bits := *t.flags(w.field) & w.mask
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
