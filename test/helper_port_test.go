//go:build unix

package termios_test

import (
	"context"
	"errors"
	"os"
	"regexp"
	"runtime"
	"runtime/pprof"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

// A Wire test holds for any two serial ports joined by a null-modem cable. Such tests
// share the ports, so they do not run in parallel.

// rejection is rejects that returns the error.
func rejection(t *testing.T, f *os.File, words, text string) error {
	t.Helper()
	state, before := KernelState(t, f), GetAttr(t, f)
	want := before
	Check(t, want.Set(words))
	now, err := termios.Apply(f, termios.TCSANOW, want)
	var rejected *termios.RejectedError
	if !errors.As(err, &rejected) {
		t.Fatalf("applying %q: got %v, want a RejectedError", words, err)
	}
	Equal(t, "text", rejected.Error(), text)
	Equal(t, "Want", rejected.Want, want)
	Equal(t, "settings returned", now, before)
	Equal(t, "the kernel's state", KernelState(t, f), state)
	return err
}

func wantCause(t *testing.T, err error, cause string) {
	t.Helper()
	if !strings.Contains(err.Error(), cause) {
		t.Errorf("got error %q, want it to name %q", err, cause)
	}
}

func apply(t *testing.T, f *os.File, words string) termios.Termios {
	t.Helper()
	s := GetAttr(t, f)
	Check(t, s.Set(words))
	now, err := termios.Apply(f, termios.TCSANOW, s)
	Check(t, err)
	return now
}

func timeout(t *testing.T, d time.Duration) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), d)
	t.Cleanup(cancel)
	return ctx
}

func wantClosed(t *testing.T, f *os.File) {
	t.Helper()
	WantError(t, "a later call", ErrorOf(termios.GetAttr(f)), os.ErrClosed)
}

func wantDiscarded(t *testing.T, f *os.File) {
	t.Helper()
	began := time.Now()
	err := Await(t, Start(func() error { return termios.Close(timeout(t, Moment), f) }))
	if !errors.Is(err, context.DeadlineExceeded) || !strings.Contains(err.Error(), "discarded") {
		t.Errorf("got error %v after %v, want a timeout that says that output was discarded", err, time.Since(began))
	}
	wantClosed(t, f)
}

const queueDiscarded, mayBeSent = "unsent output was discarded, except what the device already holds", "unsent output may still be sent"

// writeNonstop writes to f until that fails, and adds up what it has written.
func writeNonstop(f *os.File, written *atomic.Int64) <-chan error {
	return Start(func() error {
		for block := make([]byte, 64<<10); ; {
			n, err := f.Write(block)
			if written.Add(int64(n)); err != nil {
				return err
			}
		}
	})
}

// holdBack has the peer stop a's output, which unlike TCOOFF outlasts a flush.
func holdBack(t *testing.T, a, b *os.File) {
	t.Helper()
	if adapter != nil {
		adapter.Stall(0)
		return
	}
	apply(t, a, "ixon")
	Write(t, b, "\x13.")
	Expect(t, a, ".")
}

func open(t *testing.T, path string) *os.File {
	t.Helper()
	f, err := termios.Open(path)
	Check(t, err)
	t.Cleanup(func() { _ = f.Close() })
	return f
}

func lastsAtLeast(t *testing.T, want time.Duration, call func() error) {
	t.Helper()
	began := time.Now()
	Check(t, call())
	if took := time.Since(began); took < want {
		t.Errorf("the call took %v, want at least %v", took, want)
	}
}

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

// threadsHeld counts the goroutines that are in a system call or locked to a thread.
// The number of threads created would not do, since a slow machine alone raises it.
func threadsHeld(t *testing.T) int {
	t.Helper()
	var stacks strings.Builder
	Check(t, pprof.Lookup("goroutine").WriteTo(&stacks, 2))
	holding := regexp.MustCompile(`(?m)^goroutine .*(\[syscall|locked to thread)`)
	return len(holding.FindAllString(stacks.String(), -1))
}
