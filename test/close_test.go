//go:build unix

package termios_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// closeSays checks the error of a Close that times out.
func closeSays(t *testing.T, f *os.File, text string) {
	t.Helper()
	err := Await(t, Start(func() error { return termios.Close(timeout(t, Moment), f) }))
	WantError(t, "Close", err, context.DeadlineExceeded)
	Equal(t, "Close", fmt.Sprint(errors.Unwrap(err)), text+": context deadline exceeded")
}

func TestCloseLetsAWriteFinish(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	data := strings.Repeat(AllBytes(), 2000)
	writing := Start(func() error { return ErrorOf(slave.WriteString(data)) })
	WaitReadable(t, master)
	StillWaiting(t, writing)
	closing := Start(func() error { return termios.Close(t.Context(), slave) })
	StillWaiting(t, closing)
	Expect(t, master, data)
	Check(t, errors.Join(Await(t, writing), Await(t, closing)))
	wantClosed(t, slave)
}

func TestCloseGivesUpOnABlockedWriter(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	writing := Start(func() error { return ErrorOf(slave.Write(make([]byte, 1<<20))) })
	WaitReadable(t, master)
	StillWaiting(t, writing)
	wantDiscarded(t, slave)
	WantError(t, "the Write", Await(t, writing), os.ErrClosed)
}

func TestCloseAdmitsThatABlockingWriteToAPTYGoesOn(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "other systems have TestWireCloseAdmitsThatABlockingWriteGoesOn")
	master, slave := RawPTY(t)
	Check(t, termios.SetBlocking(slave, true))
	writing := Start(func() error { return ErrorOf(slave.Write(make([]byte, 100_000))) })
	WaitReadable(t, master)
	StillWaiting(t, writing)
	closeSays(t, slave, mayBeSent)
	Expect(t, master, string(make([]byte, 50_000)))
	go readSlowly(master, new(atomic.Int64))
	_ = Await(t, writing) // it may or may not notice the close
}

// A copy of the descriptor stands for a child process, whose reads would fail with EAGAIN.
func TestCloseLeavesASharedPTYBlocking(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Check(t, termios.SetBlocking(slave, true))
	shared := Must(unix.FcntlInt(uintptr(Number(t, slave)), unix.F_DUPFD, 0))
	unix.CloseOnExec(shared)
	defer func() { Check(t, unix.Close(shared)) }()
	writing := Start(func() error { return ErrorOf(slave.Write(make([]byte, 1<<20))) })
	WaitReadable(t, master)
	closing := Start(func() error { return termios.Close(timeout(t, 0), slave) })
	for ; len(closing) == 0; time.Sleep(time.Millisecond) {
		if Must(unix.FcntlInt(uintptr(shared), unix.F_GETFL, 0))&unix.O_NONBLOCK != 0 {
			t.Error("the file has become non-blocking")
			break
		}
	}
	WantError(t, "Close", Await(t, closing), context.DeadlineExceeded)
	Check(t, master.Close())
	_ = Await(t, writing) // the hangup ends it
}

// readSlowly reads from f until that fails, at a pace that keeps a writer waiting.
func readSlowly(f *os.File, read *atomic.Int64) {
	for block := make([]byte, 4096); ; time.Sleep(time.Millisecond) {
		n, err := f.Read(block)
		if read.Add(int64(n)); err != nil {
			return
		}
	}
}

// Close may have to wait for such a writer until its context ends, but no longer.
func TestCloseBesideAWriterThatNeverPauses(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	go readSlowly(master, new(atomic.Int64))
	writing := writeNonstop(slave, new(atomic.Int64))
	StillWaiting(t, writing)
	if err := Await(t, Start(func() error { return termios.Close(timeout(t, Moment), slave) })); err != nil {
		WantError(t, "Close", err, context.DeadlineExceeded)
	}
	WantError(t, "the Write", Await(t, writing), os.ErrClosed)
}

func TestWriteDeadlineCutsWritersOffBeforeClose(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	var written, read atomic.Int64
	go readSlowly(master, &read)
	writing := writeNonstop(slave, &written)
	StillWaiting(t, writing)
	Check(t, slave.SetWriteDeadline(time.Now()))
	Check(t, Await(t, Start(func() error { return termios.Close(t.Context(), slave) })))
	if err := Await(t, writing); !errors.Is(err, os.ErrDeadlineExceeded) && !errors.Is(err, os.ErrClosed) {
		t.Errorf("the Write: got %v, want a timeout or a closed file", err)
	}
	Eventually(t, "all that was written has been read", func() bool { return read.Load() == written.Load() })
}

func TestCloseWithNothingQueued(t *testing.T) {
	t.Parallel()
	_, slave := RawPTY(t)
	reading := Start(func() error { return ErrorOf(slave.Read(make([]byte, 1))) })
	StillWaiting(t, reading)
	Check(t, slave.SetWriteDeadline(time.Now()))
	Check(t, termios.Close(t.Context(), slave))
	WantError(t, "the Read", Await(t, reading), os.ErrClosed)
	WantError(t, "a second Close", termios.Close(t.Context(), slave), os.ErrClosed)

	// Finding that out is given a moment, which a busy machine can miss.
	Mostly(t, "a context that is done is no error", func() bool {
		_, slave := RawPTY(t)
		return termios.Close(timeout(t, 0), slave) == nil
	})
}

func TestCloseDoesNotWaitForABlockingRead(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	f := open(t, slave.Name())
	Check(t, termios.SetBlocking(f, true))
	reading := Start(func() error { return ErrorOf(f.Read(make([]byte, 1))) })
	StillWaiting(t, reading)
	Check(t, Await(t, Start(func() error { return termios.Close(t.Context(), f) })))
	wantClosed(t, f)
	Write(t, master, ".")
	Check(t, Await(t, reading))
}

func TestCloseReportsAHangup(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Write(t, slave, "lost")
	Check(t, master.Close())
	if err := termios.Close(t.Context(), slave); !errors.Is(err, unix.EIO) && !errors.Is(err, unix.ENXIO) {
		t.Errorf("got %v, want an I/O error", err)
	}
	wantClosed(t, slave)
}

func TestCloseOfOtherFiles(t *testing.T) {
	t.Parallel()
	regular := Must(os.Create(filepath.Join(t.TempDir(), "file")))
	var noContext context.Context
	WantRefusal(t, termios.Close(noContext, regular), "nil context")
	WantError(t, "a regular file", termios.Close(t.Context(), regular), unix.ENOTTY)
	wantClosed(t, regular)
	WantError(t, "nil", termios.Close(t.Context(), nil), os.ErrInvalid)
	WantError(t, "the zero file", termios.Close(t.Context(), new(os.File)), os.ErrInvalid)
}

func TestWireCloseSendsEverything(t *testing.T) {
	a, b := wire(t)
	data := strings.Repeat(AllBytes(), 3)
	if runtime.GOOS == "dragonfly" { // whose receiver drops part of a longer burst from an emulated chip
		data = AllBytes()
	}
	Write(t, a, data)
	Check(t, termios.Close(t.Context(), a))
	Expect(t, b, data)
}

func TestWireCloseWaitsForAStalledLine(t *testing.T) {
	a, b := wire(t)
	holdBack(t, a, b)
	Write(t, a, "late")
	closing := Start(func() error { return termios.Close(t.Context(), a) })
	StillWaiting(t, closing)
	letThrough(t, b)
	Check(t, Await(t, closing))
	Expect(t, b, "late")
}

// letThrough undoes holdBack.
func letThrough(t *testing.T, b *os.File) {
	t.Helper()
	if adapter != nil {
		adapter.Resume()
	} else {
		Write(t, b, "\x11")
	}
}

func TestWireCloseHoldsBackAWriterWithItsOwnDeadline(t *testing.T) {
	a, b := wire(t)
	holdBack(t, a, b)
	Write(t, a, "last")
	Check(t, a.SetWriteDeadline(time.Now()))
	closing := Start(func() error { return termios.Close(t.Context(), a) })
	StillWaiting(t, closing)
	Check(t, a.SetWriteDeadline(time.Now().Add(Patience)))
	writing := Start(func() error { return ErrorOf(a.WriteString("too late")) })
	StillWaiting(t, writing)
	letThrough(t, b)
	Check(t, Await(t, closing))
	WantError(t, "the Write", Await(t, writing), os.ErrClosed)
	Expect(t, b, "last")
	ExpectNothing(t, b)
}

// A plain Close takes 30 s on Linux.
func TestWireCloseDiscardsFromAStalledLine(t *testing.T) {
	fits, escapes := 10, 0
	if runtime.GOOS == "darwin" { // where flow control is off for a moment, as docs/platforms.md says
		fits, escapes = 900, 450
	}
	for _, c := range []struct {
		name     string
		size     int
		blocking bool
	}{
		{"queued", fits, false}, {"queued in blocking mode", fits, true},
		{"blocked writer", 1 << 20, false}, {"writer in blocking mode", 1 << 20, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.blocking && c.size > fits {
				LinuxOnly(t, "elsewhere nothing ends a Write in blocking mode")
			}
			a, b := wire(t)
			holdBack(t, a, b)
			Check(t, termios.SetBlocking(a, c.blocking))
			descriptors := OpenDescriptors()
			writing := Start(func() error { return ErrorOf(a.Write(make([]byte, c.size))) })
			if c.size > fits {
				Eventually(t, "output is queued", func() bool { n, err := termios.OutputQueued(a); return n > 0 || err != nil })
				StillWaiting(t, writing)
			} else {
				Check(t, Await(t, writing))
			}
			wantDiscarded(t, a)
			if c.size > fits && Await(t, writing) == nil {
				t.Error("the Write succeeded")
			}
			Eventually(t, "the device is closed", func() bool { return OpenDescriptors() == descriptors-1 })

			again := port(t, "UART_A")
			resume(t, again)
			Write(t, again, "next")
			first := []byte{0}
			for n := 0; n <= escapes && first[0] == 0; n++ {
				WaitReadable(t, b)
				Check(t, ErrorOf(b.Read(first)))
			}
			Equal(t, "the first byte after the discarded ones", string(first), "n")
			Expect(t, b, "ext")
		})
	}
}

func TestWireCloseAdmitsThatABlockingWriteGoesOn(t *testing.T) {
	if runtime.GOOS == "linux" {
		t.Skip("Linux ends such a Write")
	}
	a, b := wire(t)
	holdBack(t, a, b)
	Check(t, termios.SetBlocking(a, true))
	shared := os.NewFile(uintptr(Must(unix.Dup(Number(t, a)))), a.Name())
	writing := Start(func() error { return ErrorOf(a.Write(make([]byte, 1<<20))) })
	StillWaiting(t, writing)
	closeSays(t, a, mayBeSent)

	var arrived atomic.Int64
	Check(t, b.SetReadDeadline(time.Time{}))
	go readSlowly(b, &arrived)
	letThrough(t, b)
	Eventually(t, "more of the Write arrives", func() bool { return arrived.Load() > 0 })

	// Leave nothing on the line for the next test.
	for end := time.Now().Add(3 * Patience); len(writing) == 0 && time.Now().Before(end); time.Sleep(time.Millisecond) {
		Check(t, termios.Flush(shared, termios.TCOFLUSH))
	}
	_ = Await(t, writing) // some systems report that the file was closed meanwhile
	Check(t, errors.Join(termios.Flush(shared, termios.TCOFLUSH), shared.Close()))
	Eventually(t, "the line is quiet", func() bool {
		before := arrived.Load()
		time.Sleep(Moment)
		return arrived.Load() == before
	})
}
