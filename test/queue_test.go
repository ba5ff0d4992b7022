//go:build unix

package termios_test

import (
	"context"
	"errors"
	"os"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestFlushInput(t *testing.T) {
	t.Parallel()
	for queue, want := range map[termios.Queue]string{
		termios.TCIFLUSH: "new", termios.TCOFLUSH: "oldnew", termios.TCIOFLUSH: "new",
	} {
		master, slave := RawPTY(t)
		Write(t, master, "old")
		WaitReadable(t, slave)
		Check(t, termios.Tcflush(slave, queue))
		Write(t, master, "new")
		Expect(t, slave, want)
	}
}

func TestOutputStopsAndRestarts(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Check(t, termios.Tcflow(slave, termios.TCOOFF))
	done := Start(func() error { return ErrorOf(slave.WriteString("held")) })
	ExpectNothing(t, master)
	Check(t, termios.Tcflow(slave, termios.TCOON))
	Expect(t, master, "held")
	Check(t, Await(t, done))
}

func TestStopAndStartReachTheMaster(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Check(t, termios.Flow(slave, termios.TCIOFF))
	if runtime.GOOS == "solaris" || runtime.GOOS == "illumos" { // whose ptys send neither
		Check(t, termios.Flow(slave, termios.TCION))
		ExpectNothing(t, master)
		return
	}
	Expect(t, master, "\x13")
	Check(t, termios.Flow(slave, termios.TCION))
	Expect(t, master, "\x11")

	Change(t, slave, func(s *termios.Termios) { s.Cc[termios.VSTOP], s.Cc[termios.VSTART] = termios.VDISABLE, 'q' })
	Check(t, termios.Flow(slave, termios.TCIOFF))
	Check(t, termios.Flow(slave, termios.TCION))
	Expect(t, master, "q")
}

func TestBreakLasts(t *testing.T) {
	t.Parallel()
	needBreakOnAPTY(t)
	_, slave := OpenPTY(t)
	for milliseconds, want := range map[int]time.Duration{0: 250 * time.Millisecond, 30: 30 * time.Millisecond} {
		if Emulator != "" {
			want = 0 // the kernel times it, and takes no time on a pty
		}
		lastsAtLeast(t, want, func() error { return termios.Tcsendbreak(slave, milliseconds) })
	}
}

func needBreakOnAPTY(t *testing.T) {
	t.Helper()
	if runtime.GOOS != "linux" && runtime.GOOS != "darwin" {
		t.Skip("a pty here has no TIOCSBRK")
	}
}

func TestWireWritesWaitForABreak(t *testing.T) {
	const length = 4 * Moment
	a, b := wire(t)
	var breaking <-chan error
	lastsAtLeast(t, length, func() error { // from before the break until the Write has returned
		breaking = Start(func() error { return termios.SendBreak(a, length) })
		StillWaiting(t, breaking)
		return ErrorOf(a.WriteString("after"))
	})
	Check(t, Await(t, breaking))
	ExpectSoon(t, b, "after") // a real break reads as a byte
}

func TestWireBreakWaitsForAWriter(t *testing.T) {
	a, b := wire(t)
	holdBack(t, a, b)
	var written atomic.Int64
	writing := writeNonstop(a, &written)
	StillWaiting(t, writing)
	breaking := Start(func() error { return termios.SendBreak(a, time.Millisecond) })
	StillWaiting(t, breaking)
	Check(t, a.SetWriteDeadline(time.Now()))
	WantError(t, "the Write", Await(t, writing), os.ErrDeadlineExceeded)
	if adapter != nil { // a model's input must end before the cleanup's SetAttr
		adapter.Resume()
		Expect(t, b, string(make([]byte, written.Load())))
	} else {
		Check(t, termios.Flush(a, termios.TCOFLUSH))
	}
	Check(t, Await(t, breaking))
	apply(t, a, "-ixon")
}

func TestBreakOnAPTYDoesNotWaitForAWriter(t *testing.T) {
	t.Parallel()
	_, slave := RawPTY(t)
	writing := writeNonstop(slave, new(atomic.Int64))
	StillWaiting(t, writing)
	err := Await(t, Start(func() error { return termios.SendBreak(slave, time.Millisecond) }))
	if runtime.GOOS == "linux" || !errors.Is(err, errors.ErrUnsupported) {
		Check(t, err)
	}
	StillWaiting(t, writing)
}

func TestBreaksWaitForEachOther(t *testing.T) {
	t.Parallel()
	needBreakOnAPTY(t)
	if Emulator != "" {
		t.Skip("under qemu-user a break on a pty takes no time")
	}
	_, slave := RawPTY(t)
	Check(t, slave.SetWriteDeadline(time.Now())) // which is for Writes only
	lastsAtLeast(t, 3*Moment, func() error {
		second := Start(func() error { return termios.SendBreak(slave, Moment) })
		third := Start(func() error { return termios.SendBreak(Number(t, slave), Moment) })
		return errors.Join(termios.SendBreak(slave, Moment), Await(t, second), Await(t, third))
	})
}

func TestFlushDiscardsMoreThanTCSAFLUSH(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "other kernels have one input queue")
	master, slave := RawPTY(t)
	fill := func() {
		Write(t, master, strings.Repeat("x", 8000))
		Eventually(t, "the first 4 KiB have arrived", func() bool { return Must(termios.InputQueued(slave)) == 4095 })
	}
	fill()
	Check(t, termios.Flush(slave, termios.TCIFLUSH))
	ExpectNothing(t, slave)
	fill()
	Check(t, termios.SetAttr(slave, termios.TCSAFLUSH, GetAttr(t, slave)))
	Expect(t, slave, strings.Repeat("x", 8000-4095))
}

func lastsAtLeast(t *testing.T, want time.Duration, call func() error) {
	t.Helper()
	began := time.Now()
	Check(t, call())
	if took := time.Since(began); took < want {
		t.Errorf("the call took %v, want at least %v", took, want)
	}
}

func TestQueueCounts(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Write(t, master, "12345")
	Eventually(t, "5 bytes are queued", func() bool { return Must(termios.InputQueued(slave)) == 5 })
	Expect(t, slave, "12")
	Equal(t, "InputQueued", Must(termios.InputQueued(slave)), 3)
	needOutputCount(t, slave)
	Equal(t, "OutputQueued", Must(termios.OutputQueued(slave)), 0)
}

func TestInputQueuedCountsWhatWasJustWritten(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	for try := range 1000 {
		Write(t, master, "x")
		if n := Must(termios.InputQueued(slave)); n != 1 {
			t.Fatalf("try %d: got %d bytes, want 1", try, n)
		}
		Expect(t, slave, "x")
	}
}

// At 50 baud, a pause for the line would be the longest that DrainContext makes, 40 ms.
func TestDrainContextIgnoresAPTYsSpeed(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	needOutputCount(t, slave)
	Change(t, slave, Speeds(50, 50))
	Mostly(t, "a drain ends before such a pause would", func() bool {
		Write(t, slave, "sent")
		done := Start(func() error { return termios.DrainContext(timeout(t, 39*time.Millisecond), slave) })
		time.Sleep(time.Millisecond) // for the first look to find the output queued
		Expect(t, master, "sent")
		return Await(t, done) == nil
	})
}

func TestDrainContextOnAPTY(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	needOutputCount(t, slave)
	Write(t, slave, "sent")
	done := Start(func() error { return termios.DrainContext(t.Context(), slave) })
	Expect(t, master, "sent")
	Check(t, Await(t, done))

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	WantError(t, "a context already cancelled", termios.DrainContext(ctx, slave), context.Canceled)
}
