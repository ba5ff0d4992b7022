//go:build unix

package termios

import (
	"cmp"
	"errors"
	"fmt"
	"syscall"

	"github.com/termios/termios/internal/tty"
)

// Apply is [SetAttr] with all or nothing: it sets t, reads the settings back and
// compares. If the driver refused any part, Apply puts the earlier settings back
// and fails with an error in which [errors.As] finds a [*RejectedError]. Either
// way it returns the settings now in force, unless they cannot be read.
//
// The error adds the cause to the RejectedError's text where that is known, such
// as a leftover of setserial. Where a driver turns the whole request down, as on
// the BSDs, Apply tries its parts to find those at fault, and the error matches
// the errno as well.
//
// A speed within 2% counts as accepted. PENDIN, FLUSHO and EXTPROC belong to the
// kernel and are not compared.
//
// Read-back shows what the driver says, not what the chip does. Only for a PC's
// 8250 to 16550A on Linux does Apply work out the true rate, and a driver may
// store a flag that it never obeys. A refused request is in force for an instant,
// and input that TCSAFLUSH discarded stays discarded.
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
	if when&TCSASOFT != 0 {
		want.Cflag, want.Ispeed, want.Ospeed, want.unread = before.Cflag, before.Ispeed, before.Ospeed, before.unread
	}
	if _, err := want.Unix(); err != nil {
		return err
	}
	err := setAttr(fd, when, want)
	switch {
	case err == nil:
		if err = compare(fd, when, want, now); err == nil {
			return nil
		}
	case isRefusal(err):
		got := acceptedPart(before, want, func(t Termios) bool { return !isRefusal(setAttr(fd, TCSANOW, t)) })
		err = cmp.Or(rejection(want, got, "", err), err)
	default:
		return err
	}
	undoErr := setAttr(fd, TCSANOW, before)
	if undoErr == nil {
		undoErr = getAttr(fd, now)
	}
	if undoErr != nil {
		return errors.Join(err, fmt.Errorf("restoring the earlier settings: %w", undoErr))
	}
	return err
}

// compare reads the settings into now, and rejects them unless they are want.
func compare(fd int, when When, want Termios, now *Termios) error {
	if err := getAttr(fd, now); err != nil {
		return err
	}
	if when&TCSASOFT != 0 {
		return rejection(want, *now, "")
	}
	got := *now
	rate, why := tty.TrueSpeed(fd, uint32(want.Ospeed), uint32(got.Ospeed))
	if Speed(rate) != got.Ospeed && !near(want.Ospeed, Speed(rate)) {
		got.Ispeed, got.Ospeed = Speed(rate), Speed(rate)
	}
	return rejection(want, got, why)
}

func isRefusal(err error) bool {
	return errors.Is(err, syscall.EINVAL) || errors.Is(err, syscall.ERANGE)
}

// acceptedPart returns want with the hardware settings that the driver refuses
// left as they were before. It adds one change at a time to settings that work,
// so each that it leaves out is shown to be a cause.
func acceptedPart(before, want Termios, accepts func(Termios) bool) Termios {
	works := before
	if !accepts(works) {
		return want
	}
	try := func(change func(t *Termios)) {
		next := works
		if change(&next); next != works && accepts(next) {
			works = next
		}
	}
	tryBits := func(bits ControlFlags) {
		try(func(t *Termios) { t.Cflag = t.Cflag&^bits | want.Cflag&bits })
	}
	// Flags are switched off before others go on, since some exclude each other.
	for _, pass := range [...]ControlFlags{^want.Cflag, want.Cflag} {
		for bit := ControlFlags(1); bit != 0; bit <<= 1 {
			tryBits(bit & pass &^ frameBits)
		}
	}
	tryBits(frameBits)
	try(func(t *Termios) { t.Ispeed, t.Ospeed = want.Ospeed, want.Ospeed })
	if want.inputSpeed() != want.Ospeed {
		try(func(t *Termios) { t.Ispeed = want.Ispeed })
	}
	want.Cflag, want.Ispeed, want.Ospeed = works.Cflag, works.Ispeed, works.Ospeed
	return want
}
