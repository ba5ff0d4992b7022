//go:build unix

package termios

import (
	"errors"
	"fmt"
	"os"
	"syscall"
	"time"

	"github.com/termios/termios/internal/tty"
)

// Open opens a serial port or other terminal for reading and writing.
//
// It does not wait for carrier, does not make the port the controlling
// terminal, and changes no setting or modem line, though most drivers raise DTR
// and RTS on their own. A path that is no terminal gives ENOTTY; a missing, busy
// or forbidden one gives ENOENT, EBUSY or EACCES.
//
// The file supports deadlines, and Close wakes a blocked Read or Write. A
// timeout is [os.ErrDeadlineExceeded]; after an unplug Read gives [io.EOF] or an
// errno. Keep VMIN at 1, as [Termios.MakeRaw] sets it: with VMIN and VTIME both
// 0, a quiet line reads as io.EOF too.
//
// If the peer has stalled the line, the kernel's close waits for the queued
// output, on Linux for 30 seconds, and so may a Write that Close woke. To avoid
// that, end the Write with a deadline and call [Flush] before Close.
func Open(path string) (*os.File, error) {
	f, err := os.OpenFile(path, os.O_RDWR|syscall.O_NOCTTY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	// Go cannot poll every terminal; macOS's /dev/tty is one. Such a file has to
	// block, or its reads would fail with EAGAIN.
	unpollable := errors.Is(f.SetDeadline(time.Time{}), os.ErrNoDeadline)
	err = handleOf(f).do("open", func(fd int) error {
		switch err := tty.Probe(fd); {
		case tty.MeansNoTerminal(err):
			return fmt.Errorf("not a terminal: %w", syscall.ENOTTY)
		case err != nil || !unpollable:
			return err
		}
		return syscall.SetNonblock(fd, false)
	})
	if err != nil {
		_ = f.Close()
		return nil, err
	}
	return f, nil
}

// SetExclusive makes further opens of the terminal fail with EBUSY, or allows
// them again. It affects neither privileged processes nor files already open.
// On macOS it does not protect a pty, and turning it on twice gives EBUSY.
func SetExclusive[D Descriptor](d D, on bool) error {
	return handleOf(d).do("set exclusive", func(fd int) error { return tty.SetExclusive(fd, on) })
}
