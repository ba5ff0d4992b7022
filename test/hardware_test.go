//go:build unix

package termios_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"regexp"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// The tests in this file hold for any two serial ports joined by a null-modem
// cable. They share the ports, so they do not run in parallel.

// port opens the device that a variable names, raw at 115200 8N1.
func port(t *testing.T, variable string) *os.File {
	t.Helper()
	path := os.Getenv(variable)
	if path == "" {
		t.Skipf("%s names no serial port", variable)
	}
	f := open(t, path)
	found := GetAttr(t, f)
	t.Cleanup(func() {
		// These fail if the test has closed or unplugged the port.
		_ = termios.Flush(f, termios.TCIOFLUSH)
		_ = termios.Flow(f, termios.TCOON)
		_ = termios.SetAttr(f, termios.TCSANOW, found)
	})
	apply(t, f, "115200 8N1 raw -echo -iexten -crtscts clocal cread start ^Q stop ^S")
	Check(t, termios.Flush(f, termios.TCIOFLUSH))
	return f
}

func wire(t *testing.T) (a, b *os.File) {
	t.Helper()
	return port(t, "UART_A"), port(t, "UART_B")
}

// openAgain returns a second file for a port.
func openAgain(t *testing.T, f *os.File) *os.File {
	t.Helper()
	if runtime.GOOS == "openbsd" && strings.HasPrefix(f.Name(), "/dev/cua") {
		t.Skipf("OpenBSD does not open %s twice", f.Name())
	}
	return open(t, f.Name())
}

// adapter is the model behind UART_A while the guest runs these tests on USB.
// Linux's USB drivers ignore TCOOFF, so there the device itself has to stall.
var adapter interface {
	Stall(room int)
	Resume()
}

// stall leaves data in f's output queue, until resume is called.
func stall(t *testing.T, f *os.File, data string) {
	t.Helper()
	if adapter != nil {
		adapter.Stall(0)
		Write(t, f, data)
		return
	}
	if runtime.GOOS == "darwin" {
		t.Skip("macOS goes on sending after TCOOFF, and does not count what XOFF holds back")
	}
	needOutputCount(t, f)
	Check(t, termios.Flow(f, termios.TCOOFF))
	Write(t, f, data)
	if n := Must(termios.OutputQueued(f)); n != len(data) && inGuest {
		t.Fatalf("%d bytes are queued, want %d", n, len(data))
	} else if n != len(data) {
		t.Skip("this port's driver does not hold output back after TCOOFF")
	}
}

// needOutputCount skips the rest of a test on illumos, which cannot count output.
func needOutputCount(t *testing.T, f *os.File) {
	t.Helper()
	if _, err := termios.OutputQueued(f); runtime.GOOS != "linux" && errors.Is(err, errors.ErrUnsupported) {
		t.Skip(err)
	}
}

func resume(t *testing.T, f *os.File) {
	t.Helper()
	if adapter != nil {
		adapter.Resume()
	}
	Check(t, termios.Flow(f, termios.TCOON))
}

// guestUART is "16550A" or "i.MX" in the QEMU guest of internal/uartlab.
var guestUART = os.Getenv("UARTLAB")

// inGuest is true in the QEMU guest of internal/uartlab.
var inGuest = guestUART != ""

// The data goes in pieces that fit any system's input queue, since there is no flow control.
func TestWireCarriesAMebibyte(t *testing.T) {
	a, b := wire(t)
	sent := make([]byte, 1<<20)
	if adapter != nil || guestUART == "i.MX" {
		sent = sent[:1<<14] // these models are slow
	}
	Check(t, ErrorOf(rand.NewChaCha8([32]byte{}).Read(sent)))
	for piece := range slices.Chunk(sent, 256) {
		Write(t, a, string(piece))
		Expect(t, b, string(piece))
	}
	needOutputCount(t, a)
	Check(t, termios.DrainContext(t.Context(), a))
}

func TestWireFlushEmptiesAStalledQueue(t *testing.T) {
	a, b := wire(t)
	for _, queue := range []termios.Queue{termios.TCOFLUSH, termios.TCIOFLUSH} {
		stall(t, a, "lost")
		Check(t, termios.Flush(a, termios.TCIFLUSH))
		Equal(t, "queued after TCIFLUSH", Must(termios.OutputQueued(a)), 4)
		Check(t, termios.Flush(a, queue))
		Equal(t, "queued after "+queue.String(), Must(termios.OutputQueued(a)), 0)
		Check(t, termios.Flow(a, termios.TCOON))
		Write(t, a, "next")
		Expect(t, b, "next")
	}
}

// waitsForQueue checks that call returns only once a's stalled queue has moved.
func waitsForQueue(t *testing.T, a, b *os.File, call func() error) {
	t.Helper()
	stall(t, a, "late")
	done := Start(call)
	StillWaiting(t, done)
	resume(t, a)
	Check(t, Await(t, done))
	Equal(t, "queued", Must(termios.OutputQueued(a)), 0)
	Expect(t, b, "late")
}

func TestWireCallsThatWait(t *testing.T) {
	a, b := wire(t)
	s := GetAttr(t, a)
	waitsForQueue(t, a, b, func() error { return termios.SetAttr(a, termios.TCSADRAIN, s) })
	waitsForQueue(t, a, b, func() error { return termios.SetAttr(a, termios.TCSAFLUSH, s) })
	waitsForQueue(t, a, b, func() error { return termios.Drain(a) })
	waitsForQueue(t, a, b, func() error { return termios.DrainContext(t.Context(), a) })

	stall(t, a, "late")
	Check(t, Await(t, Start(func() error { return termios.SetAttr(a, termios.TCSANOW, s) })))
}

// threadsHeld counts the goroutines that are in a system call or locked to a thread.
// The number of threads created would not do, since a slow machine alone raises it.
func threadsHeld(t *testing.T) int {
	t.Helper()
	var stacks strings.Builder
	Check(t, pprof.Lookup("goroutine").WriteTo(&stacks, 2))
	holding := regexp.MustCompile(`(?m)^goroutine .*(\[syscall|locked to thread)`)
	return len(holding.FindAllString(stacks.String(), -1))
}

func TestWireDrainContextGivesUp(t *testing.T) {
	a, b := wire(t)
	stall(t, a, "kept")
	goroutines, threads := runtime.NumGoroutine(), threadsHeld(t)
	ctx, cancel := context.WithCancel(t.Context())
	var drains []<-chan error
	for range 50 {
		drains = append(drains, Start(func() error { return termios.DrainContext(ctx, a) }))
	}
	StillWaiting(t, drains[0])
	Eventually(t, "50 drains hold at most 10 threads", func() bool { return threadsHeld(t) <= threads+10 })
	cancel()
	for _, done := range drains {
		WantError(t, "after cancel", Await(t, done), context.Canceled)
	}
	Eventually(t, "the goroutines are gone", func() bool { return runtime.NumGoroutine() <= goroutines })

	t.Run("at Close", func(t *testing.T) {
		second := openAgain(t, a)
		CloseWakes(t, second, func() error { return termios.DrainContext(t.Context(), second) })
	})
	resume(t, a)
	Expect(t, b, "kept")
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

func TestWireTryLock(t *testing.T) {
	a := port(t, "UART_A")
	locksLikeFlock(t, openAgain(t, a), a)
}

// Linux's drivers ignore what they cannot do, and the BSDs' refuse it.
func TestGuestRefusalsReadAlike(t *testing.T) {
	if !inGuest || guestUART == "i.MX" {
		t.Skip("needs the guest's 16550A chips")
	}
	a := port(t, "UART_A")
	tooFast := rejection(t, a, "4000000 7E2 -echoe -hupcl", "speed: want 4000000, got 115200")
	oneSpeed := rejection(t, a, "ospeed 38400", "input speed: want 115200, got 38400")
	wantCause(t, oneSpeed, "one speed for both directions; set both")
	if runtime.GOOS != "linux" {
		WantError(t, "too fast", tooFast, unix.EINVAL)
		WantError(t, "two speeds", oneSpeed, unix.EINVAL)
	}
	if runtime.GOOS == "freebsd" {
		WantError(t, "on USB", rejection(t, port(t, "UART_USB"), "4000000", "speed: want 4000000, got 115200"), unix.ERANGE)
	}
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
