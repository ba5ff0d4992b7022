//go:build unix

// Miniterm is a serial console. Ctrl-] quits.
//
//	miniterm DEVICE [SPEED [FRAME]]
//
// The default is 115200 8N1. Further words of stty, such as crtscts, may follow.
// To keep a log, pipe the output to tee. Do not pipe it to a pager, which would
// compete for the terminal.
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

const quitKey = 0x1d // Ctrl-]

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
	port, err := termios.Open(device)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, hangUp(port)) }()
	t, err := configure(port, words)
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

	done := make(chan error, 2)
	go func() { done <- send(port) }()
	go func() { done <- receive(port) }()
	return <-done
}

func configure(port *os.File, words string) (termios.Termios, error) {
	if err := termios.TryLock(port); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return termios.Termios{}, err
	}
	var t termios.Termios // start from zero, so that nothing remains of the port's last use
	t.MakeRaw()
	if err := errors.Join(t.Set("115200 8N1 cread clocal hupcl start ^Q stop ^S"), t.Set(words)); err != nil {
		return t, err
	}
	now, err := termios.Apply(port, termios.TCSANOW, t)
	if err != nil {
		return now, err
	}
	return now, termios.Flush(port, termios.TCIFLUSH) // that input came in with the old settings
}

func send(port *os.File) error {
	buf := make([]byte, 256)
	for {
		n, err := os.Stdin.Read(buf)
		if runtime.GOOS == "openbsd" && errors.Is(err, syscall.EAGAIN) {
			continue // a Read that stopped the job in the background fails like this after fg
		} else if err != nil {
			return err
		}
		keys, _, quit := bytes.Cut(buf[:n], []byte{quitKey})
		// Without a deadline, flow control could block this loop, and the quit key with it.
		if err := port.SetWriteDeadline(time.Now().Add(10 * time.Second)); err != nil {
			return err
		}
		if _, err := port.Write(keys); errors.Is(err, os.ErrDeadlineExceeded) {
			fmt.Fprint(os.Stderr, "\r\n[the line is stalled; input dropped]\r\n")
		} else if err != nil {
			return err
		}
		if quit {
			return nil
		}
	}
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
			return errors.New(port.Name() + " was disconnected")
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

// hangUp closes the port, after waiting up to a second for queued output to be sent.
func hangUp(port *os.File) error {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	return termios.Close(ctx, port)
}
