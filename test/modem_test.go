//go:build unix

package termios_test

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// A pty has no lines, but a wrong one is refused before that shows.
func TestOutputsCanBeSetAndInputsAwaited(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for line, isOutput := range map[termios.ModemLines]bool{
		termios.DTR: true, termios.RTS: true, termios.CTS: false, termios.DSR: false, termios.DCD: false, termios.RI: false,
	} {
		refused := func(err error, cause string) bool { return strings.Contains(fmt.Sprint(err), cause+line.String()) }
		Equal(t, fmt.Sprint("SetModem refuses ", line), refused(termios.SetModem(slave, line, true), "cannot set "), !isOutput)
		Equal(t, fmt.Sprint("SetModemLines refuses ", line), refused(termios.SetModemLines(slave, line), "cannot set "), !isOutput)
		Equal(t, fmt.Sprint("WaitModem refuses ", line), refused(ErrorOf(termios.WaitModem(ctx, slave, line)), "cannot wait for "), isOutput)
	}
}

func TestWireModemLines(t *testing.T) {
	a := port(t, "UART_A")
	const outputs = termios.DTR | termios.RTS
	for _, step := range []struct {
		lines termios.ModemLines
		on    bool
		want  termios.ModemLines
	}{
		{outputs, false, 0}, {termios.RTS, true, termios.RTS}, {termios.DTR, true, outputs},
		{termios.RTS, false, termios.DTR}, {outputs, true, outputs},
	} {
		Check(t, termios.SetModem(a, step.lines, step.on))
		Equal(t, "lines", Must(termios.GetModem(a))&outputs, step.want)
	}
	for _, want := range []termios.ModemLines{termios.DTR, termios.RTS, 0, outputs} {
		Check(t, termios.SetModemLines(a, want))
		Equal(t, "exact lines", Must(termios.GetModem(a))&outputs, want)
	}
}

func TestWireWaitModemEnds(t *testing.T) {
	a := port(t, "UART_A")
	threads := threadsHeld(t)
	ctx, cancel := context.WithCancel(t.Context())
	var waits []<-chan error
	for range 30 {
		waits = append(waits, Start(func() error { return ErrorOf(termios.WaitModem(ctx, a, termios.RI)) }))
		time.Sleep(Moment / 5)
	}
	if adapter == nil { // asking a USB model for its lines takes so long that the polls overlap
		Eventually(t, "30 waits hold at most 5 threads", func() bool { return threadsHeld(t) <= threads+5 })
	}
	cancel()
	for _, done := range waits {
		WantError(t, "after cancel", Await(t, done), context.Canceled)
	}
	CloseWakes(t, a, func() error { return ErrorOf(termios.WaitModem(t.Context(), a, termios.RI)) })
}

func TestWireSpeedZeroDropsDTR(t *testing.T) {
	for _, variable := range []string{"UART_A", "UART_USB"} {
		t.Run(variable, func(t *testing.T) {
			f := port(t, variable)
			Equal(t, "before", Must(termios.GetModem(f))&termios.DTR, termios.DTR)
			if guestUART == "i.MX" {
				t.Skip("this driver keeps a real speed, which TestGuestIMXSpeeds checks")
			}
			if runtime.GOOS == "freebsd" && variable == "UART_USB" { // its FTDI driver has no speed 0
				WantError(t, "speed 0", rejection(t, f, "ospeed 0", "speed: want 0, got 115200"), unix.ERANGE)
				return
			}
			if runtime.GOOS == "darwin" || runtime.GOOS == "openbsd" && variable == "UART_USB" { // nor have these drivers
				WantError(t, "speed 0", rejection(t, f, "ospeed 0", "speed: want 0, got 115200"), unix.EINVAL)
				Equal(t, "after the refusal", Must(termios.GetModem(f))&termios.DTR, termios.DTR)
				return
			}
			apply(t, f, "ospeed 0")
			Equal(t, "at speed 0", Must(termios.GetModem(f))&termios.DTR, 0)
			apply(t, f, "9600")
			Equal(t, "after", Must(termios.GetModem(f))&termios.DTR, termios.DTR)
		})
	}
}
