//go:build unix

package termios_test

import (
	"context"
	"os"
	"runtime"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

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
