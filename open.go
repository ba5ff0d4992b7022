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
// and RTS on their own. A directory gives EISDIR, and any other path that is no
// terminal ENOTTY; a missing, busy or forbidden one gives ENOENT, EBUSY or EACCES.
//
// The file is non-blocking: it supports deadlines, and its Close wakes a blocked
// Read or Write. For VTIME, or to hand it to a child process, see [SetBlocking].
// A timeout is [os.ErrDeadlineExceeded]; after an unplug Read gives [io.EOF] or
// an errno. Keep VMIN at 1, as [Termios.MakeRaw] sets it: with VMIN and VTIME
// both 0, a quiet line reads as io.EOF too.
//
// End a port with [Close], which knows what to do about queued output.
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
// them again. It affects neither privileged processes nor files already open;
// see also [TryLock]. On macOS it does not protect a pty, and turning it on twice
// gives EBUSY. On Solaris and illumos, where it would protect nothing, turning it
// on gives [errors.ErrUnsupported].
func SetExclusive[D Descriptor](d D, on bool) error {
	return handleOf(d).do("set exclusive", func(fd int) error { return tty.SetExclusive(fd, on) })
}

// TryLock takes the advisory lock that serial tools take with flock, and which
// root heeds too. It never waits: if another open file has the lock, it gives
// EBUSY. The lock ends when the file is closed.
//
// On Solaris and AIX, but not illumos, it gives [errors.ErrUnsupported].
func TryLock[D Descriptor](d D) error { return handleOf(d).do("lock", tty.TryLock) }

// SetBlocking switches blocking mode on or off, for every process that shares the
// open file. VMIN and VTIME need that mode, and so do most child processes. A
// Read that VTIME ends with no data gives [io.EOF].
//
// In blocking mode deadlines have no effect, a waiting call holds a thread, and
// the file's Close does not wake it but may wait for it. Switch the mode off only
// on a file from [Open] or [OpenPTY]; on others, Read could fail with EAGAIN.
func SetBlocking[D Descriptor](d D, on bool) error {
	return handleOf(d).do("set blocking", func(fd int) error {
		if err := tty.Probe(fd); err != nil {
			return err
		}
		return syscall.SetNonblock(fd, !on)
	})
}
