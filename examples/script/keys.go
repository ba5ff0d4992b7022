//go:build unix && !aix

package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

// typedAhead returns the input that was waiting when raw mode began, if it needs
// repair: Linux turns each Ctrl-D in it into a zero byte.
func typedAhead(before termios.Termios) []byte {
	n, _ := termios.InputQueued(os.Stdin)
	if n == 0 || runtime.GOOS != "linux" || before.Lflag&termios.ICANON == 0 {
		return nil
	}
	keys := make([]byte, n)
	n, _ = os.Stdin.Read(keys)
	return bytes.ReplaceAll(keys[:n], []byte{0}, []byte{before.Cc[termios.VEOF]})
}

// passKeys types keys on the pty, and then all that the user types. When the user's
// terminal goes, it hangs the command up, because this process may get no SIGHUP.
func passKeys(master *os.File, keys []byte, suspended *atomic.Bool) {
	defer func() { _ = master.Close() }()
	for buf := make([]byte, 32<<10); !hungUp(); {
		if len(keys) > 0 {
			// A command that reads nothing must not keep this loop from noticing the loss.
			_ = master.SetWriteDeadline(time.Now().Add(time.Second))
			if n, err := master.Write(keys); errors.Is(err, os.ErrDeadlineExceeded) {
				keys = keys[n:]
				continue
			}
		}
		n, err := readKeys(buf, suspended)
		if err != nil {
			return
		}
		keys = buf[:n]
	}
}

// hungUp reports whether the user's terminal is gone, without reading from it.
func hungUp() bool {
	state := []unix.PollFd{{Fd: 0, Events: unix.POLLIN}}
	_, err := unix.Poll(state, 0)
	return err == nil && state[0].Revents&unix.POLLHUP != 0
}

// readKeys fails only if the user's terminal is gone. It waits outside Read, and does not read
// during a suspension, because a Read would stop the job again as soon as kill or bg continues it.
func readKeys(buf []byte, suspended *atomic.Bool) (int, error) {
	for sawEOF := false; ; time.Sleep(20 * time.Millisecond) {
		var stdin unix.FdSet
		stdin.Set(0)
		if _, err := unix.Select(1, &stdin, nil, nil, nil); err == unix.EINTR || suspended.Load() {
			continue
		}
		switch n, err := os.Stdin.Read(buf); {
		case err == io.EOF && !sawEOF: // this may be a Ctrl-D from just before raw mode came back
			sawEOF = true
		case !errors.Is(err, unix.EAGAIN):
			return n, err
		}
	}
}
