//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package tty

import (
	"runtime"

	"github.com/termios/termios/internal/bsd"
	"github.com/termios/termios/internal/signals"
	"golang.org/x/sys/unix"
)

type requestNumber = uint

// These numbers differ from those of System V.
const (
	GetTermios = unix.TIOCGETA
	TCOOFF     = 1 // x/sys lacks the flow actions on NetBSD
	tcoon      = 2
	tcioff     = 3
	tiocgsid   = 0x40047463 // the same on all five; x/sys lacks it on macOS
)

// Drain is tcdrain.
func Drain(fd int) error {
	return WhileDraining(func() error { return IoctlValue(fd, unix.TIOCDRAIN, 0) })
}

// WhileDraining makes a request that waits for output. On macOS it blocks signals
// meanwhile, because a serial port switches its flow control off when a signal
// interrupts such a request.
func WhileDraining(request func() error) error {
	if runtime.GOOS != "darwin" && runtime.GOOS != "ios" {
		return request()
	}
	return signals.Block(^signals.Of(unix.SIGTTOU), func(bool) error { return request() })
}

// Flush is tcflush.
func Flush(fd, queue int) error {
	_, err := IoctlInt(fd, unix.TIOCFLUSH, bsd.FlushBits(queue))
	return err
}

// Flow is tcflow.
func Flow(fd, action int) error {
	if action == TCOOFF || action == tcoon {
		return IoctlValue(fd, pick(action == tcoon, unix.TIOCSTART, unix.TIOCSTOP), 0)
	}
	// STOP and START are written as data. macOS has requests for them, but without
	// IXOFF those report success and send nothing.
	var k unix.Termios
	if err := IoctlTermios(fd, GetTermios, &k); err != nil {
		return err
	}
	char, enabled := bsd.FlowChar(&k, action == tcioff)
	if !enabled {
		return nil
	}
	return Retry(func() error {
		_, err := unix.Write(fd, []byte{char})
		return err
	})
}

// CheckJob changes nothing, but passes the kernel's check on background jobs.
func CheckJob(fd int) error {
	const neitherQueue = 4 // 0 would mean both
	_, err := IoctlInt(fd, unix.TIOCFLUSH, neitherQueue)
	return err
}
