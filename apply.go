//go:build unix

package termios

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"syscall"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/stty"
	"github.com/termios/termios/internal/tty"
)

// Apply changes the terminal's settings like [SetAttr], but checks that the driver
// accepted all of them. Use it for serial ports, whose drivers often ignore a baud
// rate or a frame that they cannot do and still report success.
//
// If the settings read back differently, Apply restores the earlier ones and returns an
// error in which [errors.As] finds a [*RejectedError]. Print the error itself, because it
// adds the cause where that is known. Either way, Apply returns the settings now in force.
// A refused request is in force for an instant, and what TCSAFLUSH discarded stays discarded.
//
// A baud rate within 2% of the request counts as accepted, and PENDIN, FLUSHO and EXTPROC
// are not compared. On Linux, Apply knows the rates of a PC's 16550A and of a CH340, and
// an FTDI's lowest. Otherwise it sees only what the driver reports, and docs/platforms.md
// lists the drivers whose chips do something else.
//
// Some ports have no line, and carry the same bytes at any setting: ptys, cellular modems,
// USB gadgets and consoles. On Linux, Apply accepts any speed, frame and hardware flow control
// there, so its result can differ from t in those. Speed 0, which asks for a hangup, is still compared.
func Apply[D Descriptor](d D, when When, t Termios) (Termios, error) {
	var now Termios
	err := request(handleOf(d), "apply", func(fd int) error { return apply(fd, when, t, &now) })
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
	line := tty.LineOf(fd)
	var outputs tty.Outputs
	if line != tty.NoLine { // many drivers raise DTR and RTS when they accept settings, even earlier ones
		outputs = tty.RememberOutputs(fd, int(before.manualOutputs()))
	}
	err := setAttr(fd, when, want)
	switch {
	case err == nil:
		if err = compare(fd, line, when, want, now); err == nil {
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
		undoErr = cmp.Or(getAttr(fd, now), outputs.Restore(fd))
	}
	if undoErr != nil {
		return errors.Join(err, fmt.Errorf("restoring the earlier settings: %w", undoErr))
	}
	return err
}

// manualOutputs returns the modem lines that the driver does not use for flow control.
func (t *Termios) manualOutputs() ModemLines {
	if t.Cflag&rtsCtsFlow != 0 {
		return DTR
	}
	return DTR | RTS
}

// compare reads the settings into now, and rejects them unless they are want.
func compare(fd int, line tty.Line, when When, want Termios, now *Termios) error {
	if err := getAttr(fd, now); err != nil {
		return err
	}
	if when&TCSASOFT != 0 {
		return rejection(want, *now, "")
	}
	got := *now
	if line == tty.NoLine {
		got.takeLineSettings(&want)
		return rejection(want, got, "")
	}
	rate, why := tty.TrueSpeed(fd, line, uint32(want.Ospeed), uint32(got.Ospeed))
	if Speed(rate) != got.Ospeed && (rate == 0 || !near(want.Ospeed, Speed(rate))) {
		got.Ispeed, got.Ospeed = Speed(rate), Speed(rate)
	}
	return rejection(want, got, why)
}

// takeLineSettings copies the settings that matter only on a line. Speed 0 is left out,
// whether it was asked for or came of another rate, as under qemu-user, because it hangs up.
func (t *Termios) takeLineSettings(from *Termios) {
	const lineBits = stty.FrameBits | hardwareFlow
	t.Cflag = t.Cflag&^lineBits | from.Cflag&lineBits
	if from.Ospeed != 0 && t.Ospeed != 0 {
		t.Ispeed, t.Ospeed = from.inputSpeed(), from.Ospeed
	}
}

func isRefusal(err error) bool {
	return errors.Is(err, syscall.EINVAL) || errors.Is(err, syscall.ERANGE)
}

// acceptedPart finds out what a driver objects to when it has refused a whole request,
// as the BSDs' drivers do. It starts from the settings that worked before and adds one
// change at a time. The result is want without the changes that the driver refused.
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
			tryBits(bit & pass &^ stty.FrameBits)
		}
	}
	tryBits(stty.FrameBits)
	try(func(t *Termios) { t.Ispeed, t.Ospeed = want.Ospeed, want.Ospeed })
	if want.inputSpeed() != want.Ospeed {
		try(func(t *Termios) { t.Ispeed = want.Ispeed })
	}
	want.Cflag, want.Ispeed, want.Ospeed = works.Cflag, works.Ispeed, works.Ospeed
	return want
}

// A RejectedError reports that a driver ignored or altered part of the settings
// that were passed to [Apply]. For a port without a line, Got has the speed, frame and
// hardware flow control of Want, since those were not refused.
type RejectedError struct {
	Want Termios // the request
	Got  Termios // what the driver made of it, before Apply undid that
}

// Error names each refused setting, as in "speed: want 4000000, got 9600".
func (e *RejectedError) Error() string {
	return strings.Join(refusals(e.Want, e.Got), "; ")
}

// rejection returns the error for a driver that made got out of want, or nil if no
// difference matters. why may explain a wrong output speed. The error also matches
// the errors in matches.
func rejection(want, got Termios, why string, matches ...error) error {
	if len(refusals(want, got)) == 0 {
		return nil
	}
	rejected := &RejectedError{Want: want, Got: got}
	text := rejected.Error()
	switch {
	case !near(want.Ospeed, got.Ospeed):
	case want.Ospeed != 0 && got.inputSpeed() == got.Ospeed && !near(want.inputSpeed(), got.Ospeed):
		why = fmt.Sprintf("this driver has one speed for both directions; set both, with SetSpeed or the bare word %d", want.Ospeed)
	default:
		why = ""
	}
	if why != "" {
		text += " (" + why + ")"
	} else if len(matches) == 0 {
		return rejected
	}
	return cause.New(text, append(matches, rejected)...)
}

func near(want, got Speed) bool { return uint64(max(want, got)-min(want, got))*50 <= uint64(want) }

// refusals describes the differences between want and got that matter.
func refusals(want, got Termios) []string {
	var list []string
	compareSpeed := func(name string, want, got Speed) {
		if !near(want, got) {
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
	want.Lflag &^= tty.KernelsOwn
	got.Lflag &^= tty.KernelsOwn
	return append(list, stty.Differences(want.settings(), got.settings())...)
}
