package tty

import (
	"context"
	"time"

	"github.com/termios/termios/internal/signals"
	"golang.org/x/sys/unix"
)

// DrainUntil is [Drain] that lets a flush through once ctx is done.
//
// A drain holds a lock on the port, which a flush waits for. A signal makes the
// drain release the lock and start again, but it also switches flow control off.
// So other signals are blocked, and ours waits until the flush is waiting too.
func DrainUntil(ctx context.Context, fd int) (err error) {
	later, cancel := context.WithCancel(context.Background())
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(50*time.Millisecond, cancel) })()
	return signals.Block(^(signals.Of(unix.SIGTTOU) | signals.Of(unix.SIGURG)), func(bool) error {
		signals.Interrupt(later, func() { err = IoctlValue(fd, unix.TIOCDRAIN, 0) })
		return err
	})
}

// afterFlush admits that the port has been sending since the signal.
const afterFlush = DiscardedRest

func flushOutput(fd int) error { return Flush(fd, unix.TCOFLUSH) }
