//go:build unix

package termios

import (
	"fmt"
	"strings"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/stty"
	"github.com/termios/termios/internal/tty"
)

// A RejectedError reports that a driver ignored or altered part of the settings
// that were passed to [Apply].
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
	rejected := &RejectedError{Want: want, Got: got}
	text := rejected.Error()
	switch {
	case text == "":
		return nil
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
