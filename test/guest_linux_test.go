package termios_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// The tests in this file rely on the guest's particular chips, and read their
// registers and unplug them.

func guestPort(t *testing.T, variable string) *os.File {
	t.Helper()
	if !inGuest {
		t.Skip("needs the guest: run internal/uartlab/run")
	}
	return port(t, variable)
}

// chipPort returns UART_A if it is the given chip.
func chipPort(t *testing.T, chip string) *os.File {
	t.Helper()
	if guestUART != chip {
		t.Skipf("needs a guest with %s UARTs: see internal/uartlab/run", chip)
	}
	return port(t, "UART_A")
}

func sysfs(f *os.File, name string) string {
	return filepath.Join("/sys/class/tty", filepath.Base(f.Name()), name)
}

func readText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	Check(t, err)
	return strings.TrimSpace(string(text))
}

// wantInTrace has internal/uartlab/run look for text in QEMU's record of what
// the chips were told.
func wantInTrace(text string) { fmt.Println("uartlab: want", text) }

// Bits for TIOCMBIS that x/sys lacks. In loopback DSR follows DTR, CTS follows
// RTS, RI follows OUT1 and DCD follows OUT2.
const out1, out2, loopback = 0x2000, 0x4000, 0x8000

func forceModemBits(t *testing.T, f *os.File, request uint, bits int) {
	t.Helper()
	Check(t, unix.IoctlSetPointerInt(Number(t, f), request, bits))
}

func enterLoopback(t *testing.T, f *os.File) {
	t.Helper()
	forceModemBits(t, f, unix.TIOCMBIS, loopback)
	forceModemBits(t, f, unix.TIOCMBIC, out2)
	t.Cleanup(func() {
		forceModemBits(t, f, unix.TIOCMBIS, out2)
		forceModemBits(t, f, unix.TIOCMBIC, loopback|out1)
	})
}

func TestGuestUARTGetsSpeedAndFrame(t *testing.T) {
	a := chipPort(t, "16550A")
	// In a fixed order: the chip passes through the old speed with the new frame.
	for _, c := range []struct{ words, trace string }{
		{"1200 7E2", "baudrate=1200 parity='E' data=7 stop=2"},
		{"57600 6O1", "baudrate=57600 parity='O' data=6 stop=1"},
		{"300 5N1", "baudrate=300 parity='N' data=5 stop=1"},
		{"14400 8N2", "baudrate=14400 parity='N' data=8 stop=2"},
	} {
		now := apply(t, a, c.words)
		Equal(t, "read back", fmt.Sprint(now.Ospeed, " ", now.Frame()), c.words)
		wantInTrace(c.trace)
	}
	rejects(t, a, "12000000", "speed: want 12000000, got 14400")
	rejects(t, a, "4000000 -clocal", "speed: want 4000000, got 14400")
	if runtime.GOARCH != "mipsle" { // that board's UARTs have a faster mode
		rejects(t, a, "250000", "speed: want 250000, got 14400")
	}
	rejects(t, a, "9600 ispeed 1200", "input speed: want 1200, got 9600")
}

func TestGuestFTDIGetsSpeedAndFrame(t *testing.T) {
	usb := guestPort(t, "UART_USB")
	Equal(t, "speed", apply(t, usb, "250000 7O2").Ospeed, 250000)
	wantInTrace("baud rate 250000")
	wantInTrace("parity O, data bits 7, stop bits 2")
	rejects(t, usb, "4000000", "speed: want 4000000, got 9600")
	Equal(t, "the kernel's speeds", KernelSpeeds(t, usb), [2]termios.Speed{250000, 250000})
}

// Registers of a 16550A.
const interruptEnable, lineControl, modemControl = 1, 3, 4

// chipRegister returns a function that reads one of the chip's own registers.
func chipRegister(t *testing.T, f *os.File, offset int64) func() byte {
	t.Helper()
	base, err := strconv.ParseInt(readText(t, sysfs(f, "port")), 0, 64)
	Check(t, err)
	ports, err := os.Open("/dev/port")
	if err != nil || base > 0xffff {
		t.Skip("this guest cannot read the chip through /dev/port")
	}
	t.Cleanup(func() { _ = ports.Close() })
	return func() byte {
		var b [1]byte
		Check(t, ErrorOf(ports.ReadAt(b[:], base+offset)))
		return b[0]
	}
}

func TestGuestMarkAndSpaceParity(t *testing.T) {
	a := chipPort(t, "16550A")
	register := chipRegister(t, a, lineControl)
	for frame, want := range map[string]byte{"8M1": 0x2b, "7S1": 0x3a, "8E1": 0x1b} {
		apply(t, a, frame)
		Equal(t, "line control for "+frame, register(), want)
	}
}

func TestGuestBreakOnTheChip(t *testing.T) {
	a := chipPort(t, "16550A")
	register := chipRegister(t, a, lineControl)
	breaking := func() bool { return register()&0x40 != 0 }
	for _, on := range []bool{true, false} {
		Check(t, termios.SetBreak(a, on))
		Equal(t, "break", breaking(), on)
	}

	// Neither signals nor a Close may shorten the break or leave it on.
	const length = 2 * time.Second
	second, began := open(t, a.Name()), time.Now()
	done := Start(func() error { return inStorm(func() error { return termios.SendBreak(second, length) }) })
	Eventually(t, "the break starts", breaking)
	closed := Start(second.Close)
	Eventually(t, "the break ends", func() bool { return !breaking() })
	if took := time.Since(began); took < length {
		t.Errorf("the break ended after %v", took)
	}
	Check(t, errors.Join(Await(t, done), Await(t, closed)))
}

func TestGuestStorm(t *testing.T) {
	a, b := guestPort(t, "UART_A"), guestPort(t, "UART_B")
	s := GetAttr(t, a)
	for _, call := range []func() error{
		func() error { return termios.Drain(a) },
		func() error { return termios.SetAttr(a, termios.TCSADRAIN, s) },
		func() error { return termios.SendBreak(a, time.Millisecond) },
	} {
		waitsForQueue(t, a, b, func() error { return inStorm(call) })
	}
	lastsAtLeast(t, 250*time.Millisecond, func() error {
		return inStorm(func() error { return termios.SendBreak(a, 0) })
	})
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

func TestGuestOpenWithoutCarrier(t *testing.T) {
	a := chipPort(t, "16550A")
	enterLoopback(t, a)
	apply(t, a, "-clocal")
	defer apply(t, a, "clocal")
	Equal(t, "carrier", Must(termios.GetModem(a))&termios.DCD, 0)
	before := KernelState(t, a)
	Check(t, Await(t, Start(func() error {
		f, err := termios.Open(a.Name())
		if err != nil {
			return err
		}
		return f.Close()
	})))
	Equal(t, "the kernel's state", KernelState(t, a), before)
}

// Without the Flush, the file's own Close takes 30 s.
func TestGuestClosingAStalledPort(t *testing.T) {
	a, b := guestPort(t, "UART_A"), guestPort(t, "UART_B")
	holdBack(t, a, b)
	writing := Start(func() error { return ErrorOf(a.Write(make([]byte, 1<<16))) })
	StillWaiting(t, writing)

	Check(t, a.SetWriteDeadline(time.Now()))
	WantError(t, "the Write", Await(t, writing), os.ErrDeadlineExceeded)
	Check(t, termios.Flush(a, termios.TCOFLUSH))
	Check(t, Await(t, Start(a.Close)))
}

func TestGuestCounters(t *testing.T) {
	a, b := guestPort(t, "UART_A"), guestPort(t, "UART_B")
	wantA, wantB := Must(termios.GetCounters(a)), Must(termios.GetCounters(b))
	Write(t, a, "12345")
	Expect(t, b, "12345")
	wantA.Tx += 5
	wantB.Rx += 5
	Equal(t, "the sender's counters", Must(termios.GetCounters(a)), wantA)
	Equal(t, "the receiver's counters", Must(termios.GetCounters(b)), wantB)
}

func TestGuestLowLatency(t *testing.T) {
	a := guestPort(t, "UART_A")
	flags := func() uint64 { return Must(strconv.ParseUint(readText(t, sysfs(a, "flags")), 0, 32)) }
	before := flags()
	Check(t, termios.SetLowLatency(a, true))
	Equal(t, "flags when on", flags(), before|1<<13)
	Check(t, termios.SetLowLatency(a, false))
	Equal(t, "flags when off", flags(), before)
}

func TestGuestFTDILowLatency(t *testing.T) {
	usb := guestPort(t, "UART_USB")
	timer := sysfs(usb, "device/latency_timer")
	Check(t, os.WriteFile(timer, []byte("16"), 0))
	for _, on := range []bool{true, false} {
		Check(t, termios.SetLowLatency(usb, on))
		Equal(t, "timer", readText(t, timer), map[bool]string{true: "1", false: "16"}[on])
	}
}

func TestGuestRS485(t *testing.T) {
	a := chipPort(t, "16550A")
	got, err := termios.GetRS485(a)
	Check(t, err)
	Equal(t, "settings", got, termios.RS485{})
	WantError(t, "SetRS485", termios.SetRS485(a, termios.RS485{Enabled: true}), errors.ErrUnsupported)
}

func TestGuestFTDIHasNoRS485(t *testing.T) {
	WantError(t, "GetRS485", ErrorOf(termios.GetRS485(guestPort(t, "UART_USB"))), errors.ErrUnsupported)
}

func TestGuestCallsAllocateNothing(t *testing.T) {
	a := guestPort(t, "UART_A")
	if !filesAreFree {
		t.Skip("before Go 1.26, SetModem allocates")
	}
	modemCallsAllocateNothing(t, a)
	modemCallsAllocateNothing(t, Number(t, a))
	modemCallsAllocateNothing(t, uintptr(Number(t, a)))
}

func modemCallsAllocateNothing[D termios.Descriptor](t *testing.T, d D) {
	t.Helper()
	noAllocations(t, map[string]func() error{
		"GetModem": func() error { return ErrorOf(termios.GetModem(d)) },
		"SetModem": func() error { return termios.SetModem(d, termios.DTR, true) },
	})
}
