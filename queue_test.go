//go:build unix

package termios_test

import (
	"context"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/termios/termios"
)

func TestFlushInput(t *testing.T) {
	t.Parallel()
	for queue, want := range map[termios.Queue]string{
		termios.TCIFLUSH: "new", termios.TCOFLUSH: "oldnew", termios.TCIOFLUSH: "new",
	} {
		master, slave := rawPTY(t)
		write(t, master, "old")
		waitReadable(t, slave)
		check(t, termios.Tcflush(slave, queue))
		write(t, master, "new")
		expect(t, slave, want)
	}
}

func TestOutputStopsAndRestarts(t *testing.T) {
	t.Parallel()
	master, slave := rawPTY(t)
	check(t, termios.Tcflow(slave, termios.TCOOFF))
	done := start(func() error { return errorOf(slave.WriteString("held")) })
	expectNothing(t, master)
	check(t, termios.Tcflow(slave, termios.TCOON))
	expect(t, master, "held")
	check(t, await(t, done))
}

func TestStopAndStartReachTheMaster(t *testing.T) {
	t.Parallel()
	master, slave := rawPTY(t)
	check(t, termios.Flow(slave, termios.TCIOFF))
	expect(t, master, "\x13")
	check(t, termios.Flow(slave, termios.TCION))
	expect(t, master, "\x11")

	change(t, slave, func(s *termios.Termios) { s.Cc[termios.VSTOP], s.Cc[termios.VSTART] = termios.VDISABLE, 'q' })
	check(t, termios.Flow(slave, termios.TCIOFF))
	check(t, termios.Flow(slave, termios.TCION))
	expect(t, master, "q")
}

func TestBreakLasts(t *testing.T) {
	t.Parallel()
	if slices.Contains([]string{"freebsd", "netbsd", "solaris", "illumos"}, runtime.GOOS) {
		t.Skip("a pty here has no TIOCSBRK")
	}
	_, slave := openPTY(t)
	for milliseconds, want := range map[int]time.Duration{0: 250 * time.Millisecond, 30: 30 * time.Millisecond} {
		if emulator != "" {
			want = 0 // the kernel times it, and takes no time on a pty
		}
		lastsAtLeast(t, want, func() error { return termios.Tcsendbreak(slave, milliseconds) })
	}
}

func lastsAtLeast(t *testing.T, want time.Duration, call func() error) {
	t.Helper()
	began := time.Now()
	check(t, call())
	if took := time.Since(began); took < want {
		t.Errorf("the call took %v, want at least %v", took, want)
	}
}

func TestQueueCounts(t *testing.T) {
	t.Parallel()
	master, slave := rawPTY(t)
	write(t, master, "12345")
	eventually(t, "5 bytes are queued", func() bool { return must(termios.InputQueued(slave)) == 5 })
	expect(t, slave, "12")
	equal(t, "InputQueued", must(termios.InputQueued(slave)), 3)
	equal(t, "OutputQueued", must(termios.OutputQueued(slave)), 0)
}

func TestDrainContextOnAPTY(t *testing.T) {
	t.Parallel()
	master, slave := rawPTY(t)
	write(t, slave, "sent")
	done := start(func() error { return termios.DrainContext(t.Context(), slave) })
	expect(t, master, "sent")
	check(t, await(t, done))

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	wantError(t, "a context already cancelled", termios.DrainContext(ctx, slave), context.Canceled)
}
