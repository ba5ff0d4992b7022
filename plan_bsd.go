//go:build unix

package termios

import (
	"errors"
	"fmt"
	"slices"
	"syscall"
)

// This file holds the decisions of the macOS and BSD back ends. It builds on
// every system so that tests on Linux reach it.

const bsdCIGNORE ControlFlags = 0x1

// planBSD returns the settings to hand to the kernel for a request.
func planBSD(when When, t Termios) Termios {
	switch {
	case when&TCSASOFT != 0:
		t.Cflag |= bsdCIGNORE
		t.Ispeed, t.Ospeed = 0, 0 // ignored, so they must not cause an error
	case t.Ospeed == 0:
		t.Ispeed = 0 // serial drivers refuse to hang up at unequal speeds
	default:
		t.Ispeed = t.inputSpeed()
	}
	return t
}

// checkSpeedFits refuses a speed that a kernel field of type K cannot hold.
func checkSpeedFits[K int32 | uint32 | uint64](s Speed, _ K) error {
	if K(s) < 0 {
		return unavailable(fmt.Sprintf("speed %d", s))
	}
	return nil
}

// bsdFlushBits returns the argument of TIOCFLUSH.
func bsdFlushBits(queue Queue) int {
	const fread, fwrite = 1, 2
	switch queue {
	case TCIFLUSH:
		return fread
	case TCOFLUSH:
		return fwrite
	}
	return fread | fwrite
}

// flowChar returns the character to send for TCIOFF or TCION.
func flowChar(t *Termios, action FlowAction) (char byte, enabled bool) {
	char = t.Cc[VSTART]
	if action == TCIOFF {
		char = t.Cc[VSTOP]
	}
	return char, char != VDISABLE
}

// darwinRates are the rates that a macOS serial port takes from tcsetattr. It
// refuses other even rates, and reads odd ones as a request for an external clock.
var darwinRates = []Speed{
	0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 7200, 9600, 14400,
	19200, 28800, 38400, 57600, 76800, 115200, 230400, 460800, 921600, 1843200,
}

// A darwinPort is a terminal on macOS.
type darwinPort interface {
	get() (Termios, error)
	set(When, Termios) error
	setSpeed(Speed) error // IOSSIOSPEED
}

// setDarwin applies the result of planBSD at any speed, or changes nothing.
func setDarwin[P darwinPort](port P, when When, t Termios) error {
	if t.Cflag&bsdCIGNORE != 0 || hasDarwinRate(t) {
		return port.set(when, t)
	}
	before, err := port.get()
	if err != nil {
		return err
	}
	if err := port.set(when, atDarwinRate(t, before)); err != nil {
		return err
	}
	switch err = port.setSpeed(t.Ospeed); {
	case err == syscall.ENOTTY: // a pty, which stores any rate
		err = port.set(TCSANOW, t)
	case err == nil && t.Ispeed != t.Ospeed:
		err = unavailable("a serial port with different input and output speeds")
	case err == syscall.EINVAL:
		err = unsupported(fmt.Sprintf("speed %d", t.Ospeed), err)
	}
	if err != nil {
		return errors.Join(err, restoreDarwin(port, before))
	}
	return nil
}

func restoreDarwin[P darwinPort](port P, t Termios) error {
	if err := port.set(TCSANOW, atDarwinRate(t, t)); err != nil || hasDarwinRate(t) {
		return err
	}
	if err := port.setSpeed(t.Ospeed); err != syscall.ENOTTY {
		return err
	}
	return port.set(TCSANOW, t)
}

func hasDarwinRate(t Termios) bool {
	return t.Ispeed == t.Ospeed && slices.Contains(darwinRates, t.Ospeed)
}

// atDarwinRate returns t at a rate that tcsetattr takes: now's, if possible.
func atDarwinRate(t, now Termios) Termios {
	t.Ispeed, t.Ospeed = B9600, B9600
	if hasDarwinRate(now) {
		t.Ispeed, t.Ospeed = now.Ospeed, now.Ospeed
	}
	return t
}
