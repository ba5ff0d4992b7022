//go:build unix

package termios

import (
	"context"
	"errors"
	"fmt"
	"os"
	"syscall"
	"time"

	"github.com/termios/termios/internal/pty"
	"github.com/termios/termios/internal/serial"
	"github.com/termios/termios/internal/tty"
)

// Open opens a serial port or other terminal for reading and writing. Configure
// the port with [Apply], and close it with [Close], which sends queued output first.
//
// Open does not wait for carrier, and does not make the port the controlling
// terminal. It changes no setting; docs/serial.md says what the kernel does to the
// modem lines. The error matches ENOENT, EBUSY or EACCES if the port is
// missing, busy or forbidden, EISDIR for a directory, and ENOTTY for any other file
// that is not a terminal.
//
// The file is non-blocking, so it supports deadlines, and closing it wakes a blocked
// Read or Write. To use VTIME, or to hand the file to a child process, call [SetBlocking].
func Open(path string) (*os.File, error) {
	f, err := os.OpenFile(path, os.O_RDWR|syscall.O_NOCTTY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	// Go cannot poll some terminals, such as macOS's /dev/tty. Their files have to
	// block, or reads would fail with EAGAIN.
	unpollable := errors.Is(f.SetDeadline(time.Time{}), os.ErrNoDeadline)
	err = request(handleOf(f), "open", func(fd int) error {
		switch err := tty.Probe(fd); {
		case tty.MeansNoTerminal(err):
			return fmt.Errorf("not a terminal: %w", syscall.ENOTTY)
		case err != nil || !unpollable:
			return err
		}
		if err := syscall.SetNonblock(fd, false); err != syscall.ENOTTY {
			return err
		}
		return nil // FreeBSD's .init devices only hold settings, and refuse the request
	})
	if err != nil {
		_ = f.Close()
		return nil, err
	}
	return f, nil
}

// Close waits until everything written to a port has been sent, and then closes
// the port. Use it instead of [os.File.Close], which discards queued output on
// most systems, and on Linux waits up to 30 seconds for a stalled line.
//
// If ctx is done first, Close discards the queued output and returns an error
// that matches ctx.Err(). The error's text says whether the output was discarded
// or may still be sent. If the device was unplugged, the error matches the errno.
// Either way the file is closed, within about half a second of the end of ctx.
//
// Close lets a Write in progress finish, so a goroutine that writes without a
// pause keeps Close waiting. To stop such writers, call f.SetWriteDeadline(time.Now())
// first. Every byte that a Write has reported as written is still sent.
//
// Close a pty's master with os.File.Close, and likewise a port that a child process still
// uses. When Close gives up, it discards the child's output too, and on Linux it makes any
// blocking file but a pty non-blocking for 0.15 s, so that the child's reads can fail.
func Close(ctx context.Context, f *os.File) error {
	h := handleOf(f)
	if ctx == nil {
		return pathError(h, "close", errNilContext())
	}
	return wrapError(h, "close", serial.Close(ctx, f))
}

// SetExclusive makes further opens of the terminal fail with EBUSY, or allows them
// again. It does not affect privileged processes or files that are already open, so
// call [TryLock] as well.
//
// Exclusive mode lasts until the device's last close, which a starting child process can
// delay. So turn it off before closing a port that is to be opened again at once.
func SetExclusive[D Descriptor](d D, on bool) error {
	return request(handleOf(d), "set exclusive", func(fd int) error { return tty.SetExclusive(fd, on) })
}

// TryLock takes the advisory lock that other serial tools take with flock, and that
// keeps out even those run by root. The lock lasts until every copy of the file
// descriptor is closed, so a child process that is given the port shares it.
//
// If another open file holds the lock, TryLock tries again for up to 0.1 s, and then
// returns an error that matches EBUSY. That lets a program reopen a port that it has
// just closed, although any child that it is starting holds a copy for a moment.
// On a system without this lock, the error matches [errors.ErrUnsupported].
func TryLock[D Descriptor](d D) error {
	h := handleOf(d)
	return wrapError(h, "lock", serial.Lock(h))
}

// SetBlocking switches blocking mode on or off, for every process that shares the
// open file. Switch it on to use VMIN and VTIME, or before handing the file to a
// child process, since most programs expect it. A Read that VTIME ends without data
// returns [io.EOF].
//
// In blocking mode, a waiting Read or Write holds a thread, and no deadline ends it.
// The file's Close does not wake such a call either, and may wait for it.
//
// Switch blocking mode off only on a file that this package opened. On other files,
// Read could then fail with EAGAIN.
func SetBlocking[D Descriptor](d D, on bool) error {
	return request(handleOf(d), "set blocking", func(fd int) error {
		if err := tty.Probe(fd); err != nil && !pty.IsBareMaster(fd) {
			return err
		}
		return syscall.SetNonblock(fd, !on)
	})
}
