//go:build unix

package termios_test

import (
	"errors"
	"os"
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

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
