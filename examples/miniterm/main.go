//go:build unix

// Miniterm is a serial console. Ctrl-] quits.
//
//	miniterm DEVICE [SPEED [FRAME]]
//
// The default is 115200 8N1. Further words of stty, such as crtscts, may follow.
// To keep a log, pipe the output to tee. Do not pipe it to a pager, which would
// compete for the terminal.
//
// What the line cannot take yet waits in memory. After Ctrl-], miniterm goes on sending
// until the line has not moved for 1.4 s, or until Ctrl-] is pressed again. Ptys and USB
// drivers report progress in steps of hundreds of bytes, so below 9600 baud they can look
// stalled. On macOS and illumos, what the driver holds gets one second in all.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"time"

	"github.com/termios/termios"
)

const (
	quitKey  = 0x1d                    // Ctrl-]
	patience = 1400 * time.Millisecond // for a line that does not move after the quit key
	pause    = 10 * time.Millisecond   // between tries to write to a full line
)

var errGaveUp = errors.New("gave up")

func main() {
	if len(os.Args) < 2 || strings.HasPrefix(os.Args[1], "-") {
		fmt.Fprintln(os.Stderr, "usage: miniterm DEVICE [SPEED [FRAME]]    (default 115200 8N1; Ctrl-] quits)")
		os.Exit(2)
	}
	if err := run(os.Args[1], strings.Join(os.Args[2:], " ")); err != nil {
		fmt.Fprintln(os.Stderr, "miniterm:", err)
		os.Exit(1)
	}
}

func run(device, words string) (err error) {
	if !termios.IsTerminal(os.Stdin) {
		return errors.New("standard input is not a terminal")
	}
	port, err := openPort(device, words)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, hangUp(port, errors.Is(err, errGaveUp))) }()
	t, err := termios.GetAttr(port) // a port without a line keeps its own speed and frame
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "%s at %d %v; Ctrl-] quits\n", device, t.Ospeed, t.Frame())

	defer fmt.Fprintln(os.Stderr)
	mode, err := termios.Enter(os.Stdin, termios.Cfmakeraw)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, mode.Restore()) }()
	mode.HandleSignals()
	signal.Ignore(syscall.SIGPIPE) // else a closed pipe would end the program without Restore

	typed, done := make(chan []byte), make(chan error, 3)
	go func() { done <- readKeys(typed) }()
	go func() { done <- send(port, typed) }()
	go func() { done <- receive(port) }()
	return <-done
}

// openPort opens a serial port, locks it, and sets it up as words say, such as "19200 8E1"
// or "crtscts". Otherwise the port is raw, at 115200 8N1, without flow control.
// docs/serial.md gives the reason for each step.
func openPort(path, words string) (*os.File, error) {
	var t termios.Termios // from zero, so that nothing remains of the port's last use
	t.MakeRaw()
	if err := errors.Join(t.Set("115200 8N1 cread clocal hupcl start ^Q stop ^S"), t.Set(words)); err != nil {
		return nil, err
	}
	port, err := termios.Open(path)
	if err != nil {
		return nil, err
	}
	if err = termios.TryLock(port); err == nil || errors.Is(err, errors.ErrUnsupported) {
		_, err = termios.Apply(port, termios.TCSANOW, t)
	}
	if err == nil {
		// This input came in under the old settings. Only a sandbox cannot flush.
		if err = termios.Flush(port, termios.TCIFLUSH); errors.Is(err, errors.ErrUnsupported) {
			err = nil
		}
	}
	if err != nil {
		return nil, errors.Join(err, port.Close()) // which also ends the lock
	}
	return port, nil
}

func readKeys(typed chan<- []byte) error {
	buf := make([]byte, 4096)
	for {
		n, err := os.Stdin.Read(buf)
		if runtime.GOOS == "openbsd" && errors.Is(err, syscall.EAGAIN) {
			continue // a Read that stopped the job in the background fails like this after fg
		} else if err != nil {
			return err
		}
		typed <- bytes.Clone(buf[:n])
	}
}

// send never waits for the line, because the quit key may be behind a long paste.
func send(port *os.File, typed <-chan []byte) (err error) {
	var backlog []byte
	for {
		var retry <-chan time.Time
		if len(backlog) > 0 {
			retry = time.After(pause)
		}
		select {
		case <-retry:
		case keys := <-typed:
			keys, _, quit := bytes.Cut(keys, []byte{quitKey})
			if backlog = append(backlog, keys...); quit {
				return finish(port, backlog, typed)
			}
		}
		if backlog, err = offer(port, backlog); err != nil {
			return err
		}
	}
}

// finish sends the backlog and the port's own queue, for as long as they shrink.
func finish(port *os.File, backlog []byte, typed <-chan []byte) (err error) {
	notice := time.After(patience / 2)
	for last, moved := 0, time.Now(); ; {
		if backlog, err = offer(port, backlog); err != nil {
			return err
		}
		queued, _ := termios.OutputQueued(port) // 0 where the system cannot count
		unsent := len(backlog) + queued
		if unsent == 0 {
			return nil
		} else if unsent != last {
			last, moved = unsent, time.Now()
		}
		giveUp := time.Since(moved) > patience
		select {
		case <-time.After(pause):
		case <-notice:
			fmt.Fprint(os.Stderr, "\r\n[still sending; Ctrl-] again gives up]\r\n")
		case keys := <-typed:
			giveUp = giveUp || bytes.IndexByte(keys, quitKey) >= 0
		}
		if giveUp {
			return fmt.Errorf("%w with %d bytes unsent", errGaveUp, unsent)
		}
	}
}

// offer writes as much of data as the port takes at once, and returns the rest.
func offer(port *os.File, data []byte) (rest []byte, err error) {
	for len(data) > 0 && err == nil {
		if err := port.SetWriteDeadline(time.Now().Add(time.Millisecond)); err != nil {
			return data, err
		}
		var n int
		n, err = port.Write(data[:min(len(data), 256)]) // small writes make a pty's steps small
		data = data[n:]
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		err = nil
	}
	return data, err
}

func receive(port *os.File) error {
	buf := make([]byte, 4096)
	for {
		// On FreeBSD and NetBSD only a new Read notices an unplug, so start one every second.
		if err := port.SetReadDeadline(time.Now().Add(time.Second)); err != nil {
			return err
		}
		switch n, err := port.Read(buf); {
		case errors.Is(err, io.EOF):
			return explainEOF(port)
		case errors.Is(err, os.ErrDeadlineExceeded):
		case err != nil:
			return err
		default:
			if _, err := os.Stdout.Write(buf[:n]); err != nil {
				return err
			}
		}
	}
}

// explainEOF tells an unplug from settings under which a working port reads as ended.
func explainEOF(port *os.File) error {
	if t, err := termios.GetAttr(port); err == nil && (t.Lflag&termios.ICANON != 0 || t.Cc[termios.VMIN] == 0) {
		return errors.New(port.Name() + ` has been set to "min 0" or "icanon"; another program may be using it`)
	}
	return errors.New(port.Name() + " was disconnected")
}

// hangUp closes the port. Unless told to discard, it first waits up to a second for the
// output that the driver still holds.
func hangUp(port *os.File, discard bool) error {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if discard {
		cancel()
	}
	return termios.Close(ctx, port)
}
