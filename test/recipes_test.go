//go:build unix

package termios_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

// The tests in this file try what docs/serial.md recommends.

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
