//go:build unix

package termios

import (
	"math"
	"time"

	"github.com/termios/termios/internal/cause"
)

// Tcgetattr is [GetAttr] under its C name. On an error *t stays as it was.
func Tcgetattr[D Descriptor](d D, t *Termios) error {
	if t == nil {
		return pathError(handleOf(d), "tcgetattr", errNilTermios())
	}
	got, err := GetAttr(d)
	if err == nil {
		*t = got
	}
	return err
}

// Tcsetattr is [SetAttr] under its C name.
func Tcsetattr[D Descriptor](d D, when When, t *Termios) error {
	if t == nil {
		return pathError(handleOf(d), "tcsetattr", errNilTermios())
	}
	return SetAttr(d, when, *t)
}

// Tcdrain is [Drain] under its C name.
func Tcdrain[D Descriptor](d D) error { return Drain(d) }

// Tcflush is [Flush] under its C name.
func Tcflush[D Descriptor](d D, queue Queue) error { return Flush(d, queue) }

// Tcflow is [Flow] under its C name.
func Tcflow[D Descriptor](d D, action FlowAction) error { return Flow(d, action) }

// Tcsendbreak is [SendBreak] under its C name. The duration is in milliseconds on
// every system, and 0 selects the default.
func Tcsendbreak[D Descriptor](d D, milliseconds int) error {
	const longest = math.MaxInt64 / time.Millisecond
	if n := time.Duration(milliseconds); n < -longest || n > longest {
		return pathError(handleOf(d), "tcsendbreak", cause.Invalidf("duration of %d ms is out of range", milliseconds))
	}
	return SendBreak(d, time.Duration(milliseconds)*time.Millisecond)
}

// Cfgetispeed returns t.Ispeed.
func Cfgetispeed(t *Termios) Speed { return t.Ispeed }

// Cfgetospeed returns t.Ospeed.
func Cfgetospeed(t *Termios) Speed { return t.Ospeed }

// Cfsetispeed is like [Termios.SetSpeed], but sets only the input speed. An input
// speed of 0 means the same as the output speed.
func Cfsetispeed(t *Termios, s Speed) error { return t.setSpeeds(s, true, false) }

// Cfsetospeed is like [Termios.SetSpeed], but sets only the output speed. Most
// programs should call [Cfsetspeed], which sets the input speed too.
func Cfsetospeed(t *Termios, s Speed) error { return t.setSpeeds(s, false, true) }

// Cfsetspeed is [Termios.SetSpeed] under its C name.
func Cfsetspeed(t *Termios, s Speed) error { return t.SetSpeed(s) }

// Cfmakeraw is [Termios.MakeRaw] under its C name.
func Cfmakeraw(t *Termios) { t.MakeRaw() }

// Cfmakecbreak is [Termios.MakeCbreak] in the style of the C names.
func Cfmakecbreak(t *Termios) { t.MakeCbreak() }

// Cfmakesane is [Termios.MakeSane] under its C name.
func Cfmakesane(t *Termios) { t.MakeSane() }

// Tcgetwinsize is [GetWinsize] under its C name.
func Tcgetwinsize[D Descriptor](d D) (Winsize, error) { return GetWinsize(d) }

// Tcsetwinsize is [SetWinsize] under its C name.
func Tcsetwinsize[D Descriptor](d D, size Winsize) error { return SetWinsize(d, size) }

// Tcgetpgrp is [GetForegroundGroup] under its C name.
func Tcgetpgrp[D Descriptor](d D) (int, error) { return GetForegroundGroup(d) }

// Tcsetpgrp is [SetForegroundGroup] under its C name.
func Tcsetpgrp[D Descriptor](d D, pgid int) error { return SetForegroundGroup(d, pgid) }

// Tcgetsid is [GetSession] under its C name.
func Tcgetsid[D Descriptor](d D) (int, error) { return GetSession(d) }
