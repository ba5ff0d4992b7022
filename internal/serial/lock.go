//go:build unix && !aix

package serial

import (
	"errors"
	"runtime"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// A child process that is being started holds a copy of every file, and so its lock,
// until its exec. lockPatience outlasts that, even on a busy machine.
const lockPatience, lockPause = 100 * time.Millisecond, 2 * time.Millisecond

// Lock takes an exclusive flock.
func Lock(h tty.Handle) error {
	for end := time.Now().Add(lockPatience); ; time.Sleep(lockPause) {
		lastTry := time.Now().After(end)
		if err := h.Use(flock); lastTry || !errors.Is(err, unix.EBUSY) {
			return err
		}
	}
}

func flock(fd int) error {
	// DragonFly has no flock for devices, and Solaris is not known to have it at all.
	if runtime.GOOS == "dragonfly" || runtime.GOOS == "solaris" {
		return tty.Lacking(fd, "flock")
	}
	if err := tty.Probe(fd); err != nil {
		return err
	}
	err := tty.Retry(func() error { return unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB) })
	if err == unix.EWOULDBLOCK {
		return cause.New("locked by another user of the device", unix.EBUSY)
	}
	return tty.Optional(fd, "flock", err)
}
