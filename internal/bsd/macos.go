//go:build darwin || dragonfly || freebsd || netbsd || openbsd || linux

package bsd

import (
	"errors"
	"fmt"
	"slices"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

// macRates are the rates that a macOS serial port takes from tcsetattr. It
// refuses other even rates, and reads odd ones as a request for an external clock.
var macRates = []uint64{
	0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 7200, 9600, 14400,
	19200, 28800, 38400, 57600, 76800, 115200, 230400, 460800, 921600, 1843200,
}

// A MacPort is a terminal on macOS.
type MacPort interface {
	Get() (unix.Termios, error)
	Set(when int, k unix.Termios) error
	SetSpeed(uint64) error // IOSSIOSPEED
}

// SetOnMac applies prepared settings at any speed, or changes nothing. It is generic
// because a port that is passed as an interface would be allocated.
func SetOnMac[P MacPort](port P, when int, k unix.Termios) error {
	if k.Cflag&cignore != 0 || hasMacRate(k) {
		return port.Set(when, k)
	}
	before, err := port.Get()
	if err != nil {
		return err
	}
	if err := port.Set(when, atMacRate(k, before)); err != nil {
		return err
	}
	switch err = port.SetSpeed(uint64(k.Ospeed)); {
	case err == unix.ENOTTY: // a pty, which stores any rate
		err = port.Set(tcsanow, k)
	case err == nil && k.Ispeed != k.Ospeed:
		err = cause.Unavailable("a serial port with different input and output speeds")
	case err == unix.EINVAL:
		err = cause.Unsupported(fmt.Sprintf("speed %d", k.Ospeed), err)
	}
	if err != nil {
		return errors.Join(err, restoreOnMac(port, before))
	}
	return nil
}

func restoreOnMac[P MacPort](port P, k unix.Termios) error {
	if err := port.Set(tcsanow, atMacRate(k, k)); err != nil || hasMacRate(k) {
		return err
	}
	if err := port.SetSpeed(uint64(k.Ospeed)); err != unix.ENOTTY {
		return err
	}
	return port.Set(tcsanow, k)
}

func hasMacRate(k unix.Termios) bool {
	return k.Ispeed == k.Ospeed && slices.Contains(macRates, uint64(k.Ospeed))
}

// atMacRate returns k at a rate that tcsetattr takes: now's, if possible.
func atMacRate(k, now unix.Termios) unix.Termios {
	k.Ispeed, k.Ospeed = 9600, 9600
	if hasMacRate(now) {
		k.Ispeed, k.Ospeed = now.Ospeed, now.Ospeed
	}
	return k
}
