//go:build unix

package termios

import (
	"errors"
	"fmt"
	"strings"

	"github.com/termios/termios/internal/stty"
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
	err := handleOf(d).change("apply", func(fd int) error { return apply(fd, when, t, &now) })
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
	compareSpeed := func(name string, want, got Speed) {
		if uint64(max(want, got)-min(want, got))*50 > uint64(want) {
			list = append(list, fmt.Sprintf("%s: want %d, got %d", name, want, got))
		}
	}
	// The input speed means nothing on a line that is hung up.
	if want.Ospeed == 0 || want.inputSpeed() == want.Ospeed && got.inputSpeed() == got.Ospeed {
		compareSpeed("speed", want.Ospeed, got.Ospeed)
	} else {
		compareSpeed("input speed", want.inputSpeed(), got.inputSpeed())
		compareSpeed("output speed", want.Ospeed, got.Ospeed)
	}
	want.Lflag &^= kernelsOwn
	got.Lflag &^= kernelsOwn
	return append(list, stty.Differences(want.settings(), got.settings())...)
}
