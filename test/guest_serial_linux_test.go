package termios_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"
	"unsafe"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// setserial does what the program of that name does for its spd options.
func setserial(t *testing.T, f *os.File, spd, divisor uint32) {
	t.Helper()
	var info [32]uint32 // struct serial_struct
	const flags, customDivisor, spdMask = 4, 6, 0x1030
	request := func(number uintptr) {
		if _, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(Number(t, f)), number, uintptr(unsafe.Pointer(&info))); errno != 0 {
			t.Fatal(errno)
		}
	}
	request(unix.TIOCGSERIAL)
	info[flags], info[customDivisor] = info[flags]&^spdMask|spd, divisor
	request(unix.TIOCSSERIAL)
}

func TestGuestLeftoversOfSetserial(t *testing.T) {
	a := chipPort(t, "16550A")
	defer setserial(t, a, 0, 0)
	apply(t, a, "1200")
	for _, c := range []struct {
		spd, divisor uint32
		text, cause  string
	}{
		{0x30, 12, "speed: want 38400, got 9600", "spd_cust with divisor 12"},
		{0x10, 0, "speed: want 38400, got 57600", "spd_hi"},
		{0x20, 0, "speed: want 38400, got 115200", "spd_vhi"},
	} {
		setserial(t, a, c.spd, c.divisor)
		wantCause(t, rejection(t, a, "38400", c.text), c.cause)
		apply(t, a, "19200")
		apply(t, a, "1200")
	}
	setserial(t, a, 0x30, 3)
	apply(t, a, "38400") // which is what this divisor gives

	setserial(t, a, 0x30, 24)
	Change(t, a, func(s *termios.Termios) { Check(t, s.Set("38400 6E2")) })
	wantInTrace("baudrate=4800 parity='E' data=6 stop=2")
}

func TestGuestFTDILeftoversOfSetserial(t *testing.T) {
	usb := guestPort(t, "UART_USB")
	defer setserial(t, usb, 0, 0)
	setserial(t, usb, 0x30, 2500)
	wantCause(t, rejection(t, usb, "38400", "speed: want 38400, got 9600"), "spd_cust")
	setserial(t, usb, 0x10, 0) // which this driver stores and ignores
	apply(t, usb, "38400")
	apply(t, usb, "74880")
}

func TestGuestRateBetweenDivisors(t *testing.T) {
	a := chipPort(t, "16550A")
	wantCause(t, rejection(t, a, "74880 7O2", "speed: want 74880, got 57600"), "divide 115200")
	wantInTrace("baudrate=57600 parity='O' data=7 stop=2")
	for _, words := range []string{"50", "110", "134", "150", "7200", "28800", "57000"} {
		apply(t, a, words)
	}
}

func TestGuestWritesWaitForABreak(t *testing.T) {
	a, b := chipPort(t, "16550A"), guestPort(t, "UART_B")
	register := chipRegister(t, a, lineControl)
	breaking := func() bool { return register()&0x40 != 0 }
	done := Start(func() error { return termios.SendBreak(a, time.Second) })
	Eventually(t, "the break starts", breaking)
	Write(t, a, "after")
	Equal(t, "in mid-break", breaking(), false)
	Check(t, Await(t, done))
	Expect(t, b, "after")
}

func TestGuestFTDIDrainsAndCloses(t *testing.T) {
	usb := guestPort(t, "UART_USB")
	Check(t, termios.DrainContext(timeout(t, Patience), usb))
	Write(t, usb, strings.Repeat("x", 3000))
	Check(t, termios.DrainContext(timeout(t, Patience), usb))
	Equal(t, "queued", Must(termios.OutputQueued(usb)), 0)
	Write(t, usb, "last")
	Check(t, termios.Close(timeout(t, Patience), usb))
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

// The other file's Write fills the queue again after each of Close's flushes.
func TestGuestCloseLeavesAStoppedLineStopped(t *testing.T) {
	a, b := chipPort(t, "16550A"), guestPort(t, "UART_B")
	holdBack(t, a, b)
	f := open(t, a.Name())
	Check(t, termios.SetBlocking(f, true))
	ours := writeNonstop(f, new(atomic.Int64))
	StillWaiting(t, ours)
	others := writeNonstop(a, new(atomic.Int64))
	WantError(t, "Close", termios.Close(timeout(t, Moment), f), context.DeadlineExceeded)
	WantError(t, "the Write", Await(t, ours), os.ErrClosed)
	ExpectNothing(t, b)
	Check(t, a.SetWriteDeadline(time.Now()))
	WantError(t, "the other Write", Await(t, others), os.ErrDeadlineExceeded)
	Check(t, termios.Flush(a, termios.TCOFLUSH))
	letThrough(t, b)
}

func TestGuestUARTObeysCTS(t *testing.T) {
	a := chipPort(t, "16550A")
	enterLoopback(t, a)
	Check(t, termios.SetModem(a, termios.RTS, false)) // CTS follows
	apply(t, a, "crtscts")
	Write(t, a, "held")
	ExpectNothing(t, a)
	apply(t, a, "-crtscts")
	Expect(t, a, "held")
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

// As the comment of Drain says, and unlike the calls that count.
func TestGuestDrainMissesAHangup(t *testing.T) {
	a := guestPort(t, "UART_A")
	stall(t, a, "lost")
	second := open(t, a.Name())
	draining := Start(func() error { return termios.Drain(a) })
	counting := Start(func() error { return termios.DrainContext(t.Context(), a) })
	closing := Start(func() error { return termios.Close(t.Context(), second) })
	StillWaiting(t, draining)
	Check(t, unix.IoctlSetInt(Number(t, a), unix.TIOCVHANGUP, 0))
	Check(t, Await(t, draining))
	WantError(t, "DrainContext", Await(t, counting), unix.EIO)
	WantError(t, "Close", Await(t, closing), unix.EIO)
}

// A filter takes the counts away, which is how illumos has it, and in effect macOS.
func TestGuestCloseWithoutCounting(t *testing.T) {
	a, b := guestPort(t, "UART_A"), guestPort(t, "UART_B")
	closeInChild := func(limit time.Duration) (out string, err error) {
		text, err := child("close-blind", a.Name(), limit.String()).CombinedOutput()
		return string(text), err
	}
	stall(t, a, "late")
	var out string
	closing := Start(func() (err error) { out, err = closeInChild(Patience); return err })
	time.Sleep(2 * time.Second)
	StillWaiting(t, closing)
	Check(t, termios.Flow(a, termios.TCOON))
	Check(t, Await(t, closing))
	Equal(t, "on a line that moves again", out, "<nil>;")
	Expect(t, b, "late")

	stall(t, a, "lost")
	wantCause(t, errors.New(Must(closeInChild(Moment))), "discarded: context deadline exceeded")
	Equal(t, "queued", Must(termios.OutputQueued(a)), 0)
}

func TestGuestWaitModemEndsWithoutSignals(t *testing.T) {
	Equal(t, "result", withoutSignals(t, "WaitModem", guestPort(t, "UART_A").Name()), "context deadline exceeded")
}

// withoutSignals makes a call with a short timeout in a process that ignores every
// signal, and returns the cause of its error.
func withoutSignals(t *testing.T, call, path string) string {
	t.Helper()
	var out []byte
	cmd := child("without-signals", call, path)
	Check(t, Await(t, Start(func() (err error) { out, err = cmd.CombinedOutput(); return err })))
	return string(out)
}

func init() {
	roles["without-signals"] = func(args []string) {
		signal.Ignore()
		f := Must(termios.Open(args[1]))
		ctx, cancel := context.WithTimeout(context.Background(), 4*Moment)
		defer cancel()
		var err error
		switch args[0] {
		case "WaitModem":
			err = ErrorOf(termios.WaitModem(ctx, f, termios.DCD))
			MustDo(f.Close()) // this would wait for a request that was left in the kernel
		case "DrainContext":
			Must(f.WriteString("stalled"))
			err = termios.DrainContext(ctx, f)
			MustDo(f.Close())
		case "Close":
			Must(f.WriteString("goodbye"))
			err = termios.Close(ctx, f)
		}
		fmt.Print(errors.Unwrap(err))
	}
	roles["close-blind"] = func(args []string) {
		runtime.LockOSThread()
		refuseRequests(unix.EINVAL, allThreads, unix.TIOCOUTQ, unix.TIOCSERGETLSR)
		ctx, cancel := context.WithTimeout(context.Background(), Must(time.ParseDuration(args[1])))
		defer cancel()
		fmt.Print(termios.Close(ctx, Must(termios.Open(args[0]))), ";")
	}
}
