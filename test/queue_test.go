//go:build unix

package termios_test

import (
	"strings"
	"testing"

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
