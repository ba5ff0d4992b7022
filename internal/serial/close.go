//go:build unix

package serial

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/termios/termios/internal/signals"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// The time limits of Close. Once its context is done, Close spends at most grace on
// sending, and then at most discardLimit or closeLimit.
const (
	closeLimit   = 2 * grace // for closing a file that has nothing left to send
	discardLimit = 3 * grace // for all of discard, whose steps have the limits below

	writerPatience = grace                  // for other goroutines' calls on the file to return
	flushPatience  = 50 * time.Millisecond  // for a CDC-ACM port's queue to empty after a flush
	linuxClosing   = 50 * time.Millisecond  // before a signal ends the last close on Linux
	otherClosing   = 100 * time.Millisecond // before the last close is left to itself elsewhere

	macFlushDelay = 50 * time.Millisecond // from giving up until a signal lets the flush through
)

// What Close's error says of the output that it did not send.
const (
	discarded           = "unsent output was discarded"
	discardedExceptChip = "unsent output was discarded, except what the device already holds"
	discardedRest       = "unsent output was discarded, but some may have been sent just before"
	mayStillBeSent      = "unsent output may still be sent"
)

// Close sends what has been written to f until ctx is done, discards the rest, and closes f.
func Close(ctx context.Context, f *os.File) error {
	h := tty.FileHandle(f)
	// The sending outlasts ctx by the grace period, because even finding out that
	// nothing is queued takes a moment.
	sending, giveUp := context.WithCancel(context.Background())
	var writesEnded atomic.Bool
	err := within(ctx, grace, func() error {
		if err := h.Use(tty.Probe); err != nil {
			return err
		}
		endWrites(sending, f)
		writesEnded.Store(true)
		return sendQueued(sending, h)
	})
	writing := !writesEnded.Load()
	giveUp()

	switch {
	case err == nil:
		return closeDrained(ctx, f)
	case err == os.ErrClosed || !h.HasFile():
		return err
	case err == ctx.Err():
		return fmt.Errorf("%s: %w", discard(f, writing), err)
	case tty.MeansNoTerminal(err) || errors.Is(err, errors.ErrUnsupported) || errors.Is(err, os.ErrPermission):
		// The file is no terminal, or a sandbox refuses the drain. Neither is a reason to discard.
		err = h.NormalizeError(err)
		_ = atMost(closeLimit, f.Close)
		return err
	}
	discard(f, writing)
	return fmt.Errorf("any unsent output is lost: %w", err)
}

// sendQueued waits for the output that is already queued.
func sendQueued(ctx context.Context, h tty.Handle) error {
	// Polling holds no thread, but it misses what a macOS driver holds, and
	// illumos cannot count at all. So a wait in the kernel follows.
	driver := driverOf(h)
	if err := pollOutput(ctx, h, driver); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	// A hangup ends that wait too, by emptying the queue without sending it.
	return h.Use(func(fd int) error { return cmp.Or(drainInKernel(ctx, fd, driver), checkConnected(fd)) })
}

// drainInKernel is tty.Drain in a form that a flush can end once ctx is done.
func drainInKernel(ctx context.Context, fd int, driver tty.Driver) (err error) {
	switch {
	case driver == tty.PTY && tty.OnLinux || driver == tty.USBBoard || driver == tty.USBAdapter && signals.CanInterrupt():
		return nil // pollOutput has learnt all that a drain would, and on USB no flush would end one
	case tty.OnMac:
		// A drain holds a lock on the port, which a flush waits for. A signal makes the
		// drain release the lock and start again, but it also switches flow control off.
		// So other signals are blocked, and ours waits until the flush is waiting too.
		later, cancel := context.WithCancel(context.Background())
		defer cancel()
		defer context.AfterFunc(ctx, func() { time.AfterFunc(macFlushDelay, cancel) })()
		return signals.Block(^(signals.Of(unix.SIGTTOU) | signals.Of(unix.SIGURG)), func(bool) error {
			signals.Interrupt(later, func() { err = tty.Retry(func() error { return tty.DrainOnce(fd) }) })
			return err
		})
	case tty.OnSolaris:
		// A stream serves one request at a time, so the drain has to end by itself.
		for {
			if err = tty.DrainOnce(fd); err != unix.EINTR || ctx.Err() != nil {
				return err
			}
		}
	}
	return tty.Drain(fd)
}

// checkConnected fails if fd is no terminal, or after a hangup. Linux then fails every
// request, but other kernels go on answering them.
func checkConnected(fd int) error {
	switch err := tty.Probe(fd); {
	case err != nil || tty.OnLinux:
		return err
	case runtime.GOOS == "dragonfly": // its poll reports nothing, but a write of no bytes fails
		if _, err := unix.Write(fd, nil); err == unix.EIO || err == unix.ENXIO {
			return err
		}
		return nil
	}
	state := []unix.PollFd{{Fd: int32(fd), Events: unix.POLLHUP}}
	if _, err := unix.Poll(state, 0); err == nil && state[0].Revents&unix.POLLHUP != 0 {
		return unix.EIO
	}
	return nil
}

// closeDrained closes a file that has nothing left to send. It waits until the end
// of ctx, because some drivers wait for their chip. In blocking mode it waits only
// briefly, because a Read that nothing wakes could hold the file.
func closeDrained(ctx context.Context, f *os.File) error {
	var blocking bool
	err := tty.Control(f, func(fd int) (err error) { blocking, err = tty.IsBlocking(fd); return err })
	if blocking && err == nil {
		err = atMost(closeLimit, f.Close)
	} else {
		err = within(ctx, closeLimit, f.Close)
	}
	var failed *os.PathError
	if errors.As(err, &failed) {
		return failed.Err
	}
	return nil // the close is done, or is left to finish by itself
}

// discard closes f without sending its output, and says what became of that output.
// The caller tells it whether a Write was still in progress.
func discard(f *os.File, writing bool) (outcome string) {
	var reported string
	deadline := time.Now().Add(discardLimit)
	if atMost(discardLimit, func() error { reported = flushAndClose(f, writing, deadline); return nil }) != nil {
		return mayStillBeSent
	}
	return reported
}

// flushAndClose does the work of discard. If the kernel holds it up beyond the
// deadline, it starts no last flush, which could hit a later user's output.
func flushAndClose(f *os.File, writing bool, deadline time.Time) (outcome string) {
	// A copy of the descriptor puts off the kernel's last close, which would wait
	// for whatever a writer queues on its way out.
	spare := -1
	_ = tty.Control(f, func(fd int) (err error) {
		if spare, err = duplicate(fd); err != nil {
			_, _ = f.SetWriteDeadline(time.Now()), tty.DiscardOutput(fd)
		}
		return err
	})
	if spare < 0 {
		_ = f.Close()
		return mayStillBeSent
	}
	closed := make(chan struct{})
	go func() {
		_ = f.Close() // only the last close can fail
		close(closed)
	}()

	// A flush ends a drain, behind which other requests wait. But a Write in progress has
	// to leave first if it can, because on the BSDs a flush also overrides flow control.
	blocking, _ := tty.IsBlocking(spare)
	if tty.OnLinux || blocking || !writing {
		_ = tty.DiscardOutput(spare)
	}
	writeGoesOn := false // and fills the queue again after any flush
	if blocking && tty.OnLinux && tty.DriverOf(spare) != tty.PTY {
		endBlockingWrite(spare)
	} else {
		writeGoesOn = blocking && writing
		select {
		case <-closed:
		case <-time.After(writerPatience):
		}
	}
	flushed := time.Now().Before(deadline) && tty.DiscardOutput(spare) == nil
	emptied := flushed && !writeGoesOn
	if tty.OnLinux {
		return closeLastOnLinux(spare, emptied)
	}

	// The flush has decided the outcome, so a slow close is left to finish by itself.
	// NetBSD's takes a second when it drops DTR.
	_ = atMost(otherClosing, func() error { return unix.Close(spare) })
	switch {
	case !emptied:
		return mayStillBeSent
	case tty.OnMac: // the port has been sending since the signal in drainInKernel
		return discardedRest
	}
	return discarded
}

// endBlockingWrite wakes a Write that waits in the kernel, while the file is
// non-blocking. Linux's drivers then end that Write, but a stalled pty and other systems do
// not. So it is not used there, because a process that shares the file can get EAGAIN meanwhile.
func endBlockingWrite(fd int) {
	_, _ = unix.SetNonblock(fd, true), tty.DiscardOutput(fd)
	// A queue that is still there belongs to a driver without a flush, and restarting the
	// output wakes the Write instead. On a UART the woken Write has merely filled the
	// queue again, and a restart would undo the peer's XOFF.
	if isQueued(fd) && !tty.IsUART(fd) {
		_, _ = tty.Flow(fd, tty.TCOOFF), tty.Flow(fd, tty.TCOON)
	}
	time.Sleep(writerPatience) // nothing tells when the Write has left, since os may not wait for it
	_ = unix.SetNonblock(fd, false)
}

func isQueued(fd int) bool {
	n, _ := tty.OutputQueued(fd)
	return n > 0
}

// closeLastOnLinux closes the last copy of a descriptor without waiting for its output.
// A driver without a flush drops its queue only in the port's last close, which first
// waits for up to 30 seconds unless a signal arrives.
func closeLastOnLinux(fd int, emptied bool) (outcome string) {
	driver := tty.DriverOf(fd)
	for end := time.Now().Add(flushPatience); driver == tty.USBBoard && isQueued(fd) && time.Now().Before(end); {
		time.Sleep(time.Millisecond) // if this driver has a flush, that works in the background
	}
	queued := isQueued(fd)
	inChip, _ := tty.TransmitterBusy(fd)

	// A close that is not the port's last returns at once, and drops nothing. So
	// only one that has waited until the signal is known to have dropped the queue.
	ctx, cancel := context.WithTimeout(context.Background(), linuxClosing)
	defer cancel()
	var took time.Duration
	interrupted := signals.Interrupt(ctx, func() {
		began := time.Now()
		_ = unix.Close(fd)
		took = time.Since(began)
	})
	switch {
	case queued && interrupted && took > linuxClosing/2:
		return discardedExceptChip
	case queued || !emptied || driver == tty.USBAdapter:
		return mayStillBeSent
	case inChip || driver == tty.USBBoard:
		return discardedExceptChip
	}
	return discarded
}
