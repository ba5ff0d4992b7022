//go:build unix

package tty

import (
	"errors"
	"os"
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

// A lock or exclusive mode lasts until every copy of the file descriptor is
// closed, and a child process holds a copy between fork and exec. So either can
// outlast Close by a moment. Close cannot simply unlock, because that would also
// unlock for a child that was given the file on purpose. Instead, the process's
// next attempt on that device waits out the moment.

// releaseTime is how long after a Close its claim may still be in the way.
const releaseTime = time.Second

// A claim is a lock or exclusive mode that this process has taken.
type claim struct {
	fd     int       // or -1, once closed
	closed time.Time // zero while open
}

// claims maps a device number to the latest claim on that device.
var claims sync.Map

func deviceNumber(fd int) uint64 {
	var s unix.Stat_t
	_ = unix.Fstat(fd, &s) // no terminal has the number 0
	return uint64(s.Rdev)
}

// Claim records that fd has taken the lock or exclusive mode.
func Claim(fd int) { claims.Store(deviceNumber(fd), claim{fd: fd}) }

// release records that fd is about to be closed.
func release(fd int) {
	claims.CompareAndSwap(deviceNumber(fd), claim{fd: fd}, claim{-1, time.Now()})
}

// awaitRelease calls try, and repeats it for as long as it fails with busy and
// the cause may be a claim on the device that this process has just closed.
func awaitRelease(device uint64, busy error, try func() error) error {
	for ; ; time.Sleep(time.Millisecond) {
		latest, found := claims.Load(device)
		if err := try(); !errors.Is(err, busy) || !found || time.Since(latest.(claim).closed) > releaseTime {
			return err
		}
	}
}

// Open opens a device without waiting for carrier, and not as the controlling terminal.
func Open(path string) (f *os.File, err error) {
	var s unix.Stat_t
	_ = unix.Stat(path, &s) // the open reports any error
	err = awaitRelease(uint64(s.Rdev), unix.EBUSY, func() (err error) {
		f, err = os.OpenFile(path, os.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK, 0)
		return err
	})
	return f, err
}
