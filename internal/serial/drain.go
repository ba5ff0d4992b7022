//go:build unix

package serial

import (
	"cmp"
	"context"
	"time"

	"github.com/termios/termios/internal/signals"
	"github.com/termios/termios/internal/stty"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

const (
	// These bound the pause between two looks at the output queue. The longest pause
	// is also how late a drain may notice a close or an unplug.
	shortestPause = 500 * time.Microsecond
	longestPause  = 40 * time.Millisecond

	// chipPatience bounds each wait in the kernel for a USB adapter's chip. Such a
	// wait holds a thread, and keeps the file from closing.
	chipPatience = 100 * time.Millisecond
)

// Drain waits until the output has been sent, or until ctx is done.
func Drain(ctx context.Context, h tty.Handle) error {
	return within(ctx, grace, func() error { return pollOutput(ctx, h, driverOf(h)) })
}

// driverOf leaves it to the caller's next request to report a bad handle.
func driverOf(h tty.Handle) (driver tty.Driver) {
	_ = h.Use(func(fd int) error { driver = tty.DriverOf(fd); return nil })
	return driver
}

// pollOutput looks at the output until none is left. It holds neither a thread nor
// the file between two looks.
func pollOutput(ctx context.Context, h tty.Handle, driver tty.Driver) error {
	var pace pace
	for first := true; ctx.Err() == nil; first = false {
		unsent, err := countUnsent(ctx, h, driver)
		if err != nil || unsent == 0 {
			return err
		}
		if first { // not before the first look, which must come while a short message is still queued
			pace.byLineTime = driver == tty.USBAdapter && hasLine(h)
		}
		select {
		case <-ctx.Done():
		case <-time.After(pace.next(unsent, byteTime(h))):
		}
	}
	return ctx.Err()
}

func hasLine(h tty.Handle) (has bool) {
	_ = h.Use(func(fd int) error { has = tty.LineOf(fd) != tty.NoLine; return nil })
	return has
}

// countUnsent counts the queued bytes. Once there are none, a busy chip counts as one.
func countUnsent(ctx context.Context, h tty.Handle, driver tty.Driver) (unsent int, err error) {
	if driver == tty.PTY && tty.OnLinux { // it has no queue, and sandboxes refuse the requests
		return 0, h.Use(tty.Probe)
	}
	err = h.Use(func(fd int) (err error) { unsent, err = tty.OutputQueued(fd); return err })
	if err != nil || unsent > 0 {
		return unsent, err
	}
	var busy bool
	if driver == tty.USBAdapter {
		err = useAside(h, func(fd int) (err error) { busy, err = adapterBusy(ctx, fd); return err })
	} else {
		err = h.Use(func(fd int) (err error) { busy, err = tty.TransmitterBusy(fd); return err })
	}
	if busy {
		return 1, nil
	}
	return 0, err
}

// useAside is h.Use on another goroutine. If the file is closed during the call, that
// goroutine is left to make the last close, which takes 30 seconds on a stalled line.
func useAside(h tty.Handle, call func(fd int) error) error {
	result := make(chan error, 1)
	go func() {
		if err := h.Use(func(fd int) error { result <- call(fd); return nil }); err != nil {
			result <- err
		}
	}()
	return <-result
}

// adapterBusy reports whether a USB adapter's chip is known to hold output. Only a
// drain asks the chip itself, and only a signal ends a drain early.
func adapterBusy(ctx context.Context, fd int) (busy bool, err error) {
	if !signals.CanInterrupt() {
		// ftdi_sio answers this from the chip's last report, which comes every 16 ms.
		if busy, err = tty.TransmitterBusy(fd); busy || err != nil {
			return busy, err
		}
		time.Sleep(20 * time.Millisecond)
		return tty.TransmitterBusy(fd)
	}
	ctx, cancel := context.WithTimeout(ctx, chipPatience)
	defer cancel()
	if signals.Interrupt(ctx, func() { err = tty.DrainOnce(fd) }); err == unix.EINTR {
		return true, nil
	}
	return false, cmp.Or(err, tty.Probe(fd)) // a hangup also ends a drain
}

// byteTime returns the time that one byte takes on the line.
func byteTime(h tty.Handle) time.Duration {
	var k unix.Termios
	_ = h.Use(func(fd int) error { return tty.GetAttr(fd, &k) }) // without it, the pauses are merely longer
	return time.Duration(stty.FrameOf(uint32(k.Cflag)).Bits()) * time.Second / time.Duration(max(tty.OutputSpeed(&k), 1))
}

// A pace chooses the pauses between the looks of one drain.
type pace struct {
	byLineTime    bool // the port is a USB adapter, whose driver may be unable to ask its chip
	unsent        int
	pause, waited time.Duration
}

// next returns the time that the unsent bytes need on the line, or longer if the queue
// has not moved. With byLineTime, that pause is all that lets a short message leave the chip.
// Without it, a pause is at most a quarter of the wait so far, so that the drain ends promptly.
func (p *pace) next(unsent int, byteTime time.Duration) time.Duration {
	pause := time.Duration(unsent) * byteTime
	if unsent == p.unsent {
		pause = max(pause, p.pause*3/2)
	}
	if !p.byLineTime {
		pause = min(pause, p.waited/4)
	}
	p.unsent, p.pause = unsent, max(min(pause, longestPause), shortestPause)
	p.waited += p.pause
	return p.pause
}
