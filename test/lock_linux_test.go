package termios_test

import (
	"errors"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestTryLockMeetsFlock(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	other := open(t, slave.Name())
	Check(t, unix.Flock(Number(t, other), unix.LOCK_EX))
	WantError(t, "TryLock", termios.TryLock(slave), unix.EBUSY)
	Check(t, errors.Join(unix.Flock(Number(t, other), unix.LOCK_UN), termios.TryLock(slave)))
	WantError(t, "flock", unix.Flock(Number(t, other), unix.LOCK_SH|unix.LOCK_NB), unix.EWOULDBLOCK)
}
