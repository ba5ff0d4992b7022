//go:build unix

package termios_test

import (
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestCloseWakesReadAndWrite(t *testing.T) {
	t.Parallel()
	_, slave := RawPTY(t)
	reader, writer := open(t, slave.Name()), open(t, slave.Name())
	CloseWakes(t, reader, func() error { return ErrorOf(reader.Read(make([]byte, 1))) })
	CloseWakes(t, writer, func() error { return ErrorOf(writer.Write(make([]byte, 1<<20))) })
}

func TestHangupIsNoTimeout(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	f := open(t, slave.Name())
	Check(t, f.SetReadDeadline(time.Now().Add(2*Patience)))
	readOne := func() error { return ErrorOf(f.Read(make([]byte, 1))) }
	var read <-chan error
	if runtime.GOOS == "netbsd" { // only a new Read sees the hangup
		Check(t, master.Close())
		read = Start(readOne)
	} else {
		read = Start(readOne)
		StillWaiting(t, read)
		Check(t, master.Close())
	}
	if err := Await(t, read); err != io.EOF && !errors.Is(err, unix.EIO) && !errors.Is(err, unix.ENXIO) {
		t.Errorf("got %v, want EOF or an I/O error", err)
	}
}

func TestReadThatDoesNotWait(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	buf := make([]byte, 2000)
	readNow := func() int {
		n := Must(termios.InputQueued(slave))
		if n > 0 {
			n = Must(slave.Read(buf))
		}
		return n
	}
	Equal(t, "with nothing waiting", readNow(), 0)
	Write(t, master, strings.Repeat("x", 1000))
	Eventually(t, "all has arrived", func() bool { return Must(termios.InputQueued(slave)) == 1000 })
	Check(t, slave.SetReadDeadline(time.Now()))
	WantError(t, "past the deadline", ErrorOf(slave.Read(buf)), os.ErrDeadlineExceeded)
	Check(t, slave.SetReadDeadline(time.Time{}))
	Equal(t, "with input waiting", readNow(), 1000)
}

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
