package termios_test

import (
	"context"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

// On a stopped pty, the kernel holds Close's flush up for a second, which is longer
// than Close waits.
func TestCloseLeavesLaterOutputAlone(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	f := open(t, slave.Name())
	Write(t, master, "\x13\n") // Ctrl-S
	Expect(t, slave, "\n")
	Write(t, f, "early")
	WantError(t, "Close", termios.Close(timeout(t, Moment), f), context.DeadlineExceeded)
	Write(t, slave, "late")
	time.Sleep(2 * time.Second)
	Write(t, master, "\x11") // Ctrl-Q
	ExpectSoon(t, master, "late")
}
