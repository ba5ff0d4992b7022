package termios_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/uartlab/usbmodel"
	"golang.org/x/sys/unix"
)

// Switching the modem interrupt on makes the driver count the changes that it missed.
func TestGuestIMXWaitModemOnAQuietPort(t *testing.T) {
	a := chipPort(t, "i.MX")
	const inputs = termios.CTS | termios.DSR | termios.DCD | termios.RI
	for _, f := range []*os.File{a, port(t, "UART_B")} {
		for range 3 {
			WantError(t, "WaitModem", ErrorOf(termios.WaitModem(timeout(t, Moment), f, inputs)), context.DeadlineExceeded)
		}
	}
}

func TestGuestInputLines(t *testing.T) {
	a := chipPort(t, "16550A")
	enterLoopback(t, a)
	Check(t, termios.SetModem(a, termios.RTS, false))
	Equal(t, "lines", Must(termios.GetModem(a)), termios.DTR|termios.DSR)
	Check(t, termios.SetModem(a, termios.DTR, false))
	Check(t, termios.SetModem(a, termios.RTS, true))
	Equal(t, "lines", Must(termios.GetModem(a)), termios.RTS|termios.CTS)
	forceModemBits(t, a, unix.TIOCMBIS, out1)
	Equal(t, "lines", Must(termios.GetModem(a)), termios.RTS|termios.CTS|termios.RI)
	forceModemBits(t, a, unix.TIOCMBIS, out2)
	Equal(t, "lines", Must(termios.GetModem(a)), termios.RTS|termios.CTS|termios.RI|termios.DCD)
}

func TestGuestLinesSwapAtOnce(t *testing.T) {
	a := chipPort(t, "16550A")
	register := chipRegister(t, a, modemControl)
	const dtr, rts, out2 = 0x1, 0x2, 0x8
	Check(t, termios.SetModemLines(a, termios.DTR))
	swapping := Start(func() (err error) {
		for end := time.Now().Add(time.Second); err == nil && time.Now().Before(end); {
			err = errors.Join(termios.SetModemLines(a, termios.RTS), termios.SetModemLines(a, termios.DTR))
		}
		return err
	})
	seen := map[byte]bool{}
	for len(swapping) == 0 {
		seen[register()] = true
	}
	Check(t, Await(t, swapping))
	delete(seen, out2|rts)
	Equal(t, "other states of the register", fmt.Sprint(seen), fmt.Sprint(map[byte]bool{out2 | dtr: true}))
}

func TestGuestWaitModem(t *testing.T) {
	a := chipPort(t, "16550A")
	enterLoopback(t, a)
	var now termios.ModemLines
	waiting := Start(func() (err error) {
		now, err = termios.WaitModem(t.Context(), a, termios.DSR|termios.RI)
		return err
	})
	StillWaiting(t, waiting)
	Check(t, termios.SetModem(a, termios.RTS, false)) // CTS follows, and is not waited for
	StillWaiting(t, waiting)
	Check(t, termios.SetModem(a, termios.DTR, false))
	Check(t, Await(t, waiting))
	Equal(t, "lines", now, 0)
}

// QEMU's loopback raises no interrupt, so this is as near to a pulse as it gets.
func TestGuestWaitModemStartsTheCounters(t *testing.T) {
	a := chipPort(t, "16550A")
	register := chipRegister(t, a, interruptEnable)
	const modemInterrupt = 0x8
	apply(t, a, "-clocal")
	apply(t, a, "clocal")
	Equal(t, "with CLOCAL", register()&modemInterrupt, 0)
	descriptors := OpenDescriptors()
	WantError(t, "WaitModem", ErrorOf(termios.WaitModem(timeout(t, Moment), a, termios.DCD)), context.DeadlineExceeded)
	Equal(t, "after WaitModem", register()&modemInterrupt, modemInterrupt)
	Equal(t, "open descriptors", OpenDescriptors(), descriptors)
}

func TestGuestWaitModemEndsWithoutSignals(t *testing.T) {
	Equal(t, "result", withoutSignals(t, "WaitModem", guestPort(t, "UART_A").Name()), "context deadline exceeded")
}

// The driver counts a ring once, not once for each edge.
func TestGuestUSBWaitModemSeesARing(t *testing.T) {
	device := Plug(t, usbmodel.ACM)
	f := open(t, device.Path)
	for range 5 {
		waiting := Start(func() error { return ErrorOf(termios.WaitModem(t.Context(), f, termios.RI)) })
		StillWaiting(t, waiting)
		StillWaiting(t, waiting)
		device.Ring()
		Check(t, Await(t, waiting))
		time.Sleep(Moment) // for the driver to see the end of the ring
	}
}
