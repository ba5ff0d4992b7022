//go:build unix

package termios_test

import (
	"context"
	"errors"
	"os"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

// everyCall returns each call on a descriptor, with valid arguments.
func everyCall[D termios.Descriptor](d D, s termios.Termios) map[string]func() error {
	return map[string]func() error{
		"GetAttr":       func() error { return ErrorOf(termios.GetAttr(d)) },
		"SetAttr":       func() error { return termios.SetAttr(d, termios.TCSADRAIN, s) },
		"SetAttr soft":  func() error { return termios.SetAttr(d, termios.TCSANOW|termios.TCSASOFT, s) },
		"Tcgetattr":     func() error { return termios.Tcgetattr(d, new(termios.Termios)) },
		"Tcsetattr":     func() error { return termios.Tcsetattr(d, termios.TCSANOW, &s) },
		"Apply":         func() error { return ErrorOf(termios.Apply(d, termios.TCSANOW, s)) },
		"Drain":         func() error { return termios.Drain(d) },
		"DrainContext":  func() error { return termios.DrainContext(context.Background(), d) },
		"Flush":         func() error { return termios.Flush(d, termios.TCIOFLUSH) },
		"Flow":          func() error { return termios.Flow(d, termios.TCOON) },
		"SendBreak":     func() error { return termios.SendBreak(d, time.Millisecond) },
		"SetBreak":      func() error { return termios.SetBreak(d, false) },
		"InputQueued":   func() error { return ErrorOf(termios.InputQueued(d)) },
		"OutputQueued":  func() error { return ErrorOf(termios.OutputQueued(d)) },
		"SetExclusive":  func() error { return termios.SetExclusive(d, false) },
		"GetModem":      func() error { return ErrorOf(termios.GetModem(d)) },
		"SetModem":      func() error { return termios.SetModem(d, termios.DTR, true) },
		"SetModemLines": func() error { return termios.SetModemLines(d, termios.DTR) },
		"WaitModem": func() error {
			ctx, cancel := context.WithTimeout(context.Background(), Moment)
			defer cancel()
			return ErrorOf(termios.WaitModem(ctx, d, termios.DCD))
		},
		"SetBlocking":    func() error { return termios.SetBlocking(d, false) },
		"TryLock":        func() error { return termios.TryLock(d) },
		"GetRS485":       func() error { return ErrorOf(termios.GetRS485(d)) },
		"SetRS485":       func() error { return termios.SetRS485(d, termios.RS485{}) },
		"GetCounters":    func() error { return ErrorOf(termios.GetCounters(d)) },
		"SetLowLatency":  func() error { return termios.SetLowLatency(d, true) },
		"Tcgetwinsize":   func() error { return ErrorOf(termios.Tcgetwinsize(d)) },
		"Tcsetwinsize":   func() error { return termios.Tcsetwinsize(d, termios.Winsize{}) },
		"Tcgetpgrp":      func() error { return ErrorOf(termios.Tcgetpgrp(d)) },
		"Tcsetpgrp":      func() error { return termios.Tcsetpgrp(d, os.Getpid()) },
		"TakeForeground": func() error { return termios.TakeForeground(d) },
		"Tcgetsid":       func() error { return ErrorOf(termios.Tcgetsid(d)) },
		"Name":           func() error { return ErrorOf(termios.Name(d)) },
		"Enter": func() error {
			mode, err := termios.Enter(d, termios.Cfmakeraw)
			return errors.Join(err, mode.Restore())
		},
	}
}

func enter(t *testing.T, f *os.File, edit func(*termios.Termios)) *termios.Mode {
	t.Helper()
	mode, err := termios.Enter(f, edit)
	Check(t, err)
	return mode
}
