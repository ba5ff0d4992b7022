//go:build unix

// Loopback opens a pty pair, sets raw mode at 250000 bit/s, passes every byte
// value both ways, and restores the settings. On a system whose ptys refuse that
// rate, it says so and uses 38400. It also goes on if the system cannot drain or flush.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/termios/termios"
)

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "loopback:", err)
		os.Exit(1)
	}
}

func run() (err error) {
	master, slave, err := termios.OpenPTY()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, slave.Close(), master.Close()) }()

	saved, err := termios.GetAttr(slave)
	if err != nil {
		return err
	}
	raw := saved
	raw.MakeRaw()
	if err := applyAt(slave, raw, 250000); err != nil {
		fmt.Printf("a pty here cannot run at 250000 bit/s (%v); going on at 38400\n", err)
		if err := applyAt(slave, raw, 38400); err != nil {
			return err
		}
	}
	if err := show("raw", slave); err != nil {
		return err
	}

	if err := errors.Join(passAllBytes(master, slave), passAllBytes(slave, master)); err != nil {
		return err
	}
	fmt.Println("all 256 byte values passed both ways")

	if err := errors.Join(report("drained", termios.Drain(slave)), report("flushed", termios.Flush(slave, termios.TCIOFLUSH))); err != nil {
		return err
	}

	if err := termios.SetAttr(slave, termios.TCSANOW, saved); err != nil {
		return err
	}
	return show("restored", slave)
}

func applyAt(terminal *os.File, t termios.Termios, speed termios.Speed) error {
	err := t.SetSpeed(speed)
	if err == nil {
		_, err = termios.Apply(terminal, termios.TCSANOW, t)
	}
	return err
}

// report prints the outcome of a call that a sandbox may refuse. gVisor lacks some
// requests, and Android forbids some.
func report(done string, err error) error {
	switch {
	case err == nil:
		fmt.Println(done)
	case errors.Is(err, errors.ErrUnsupported) || errors.Is(err, os.ErrPermission):
		fmt.Printf("not %s (%v); going on\n", done, err)
	default:
		return err
	}
	return nil
}

func show(label string, terminal *os.File) error {
	t, err := termios.GetAttr(terminal)
	if err == nil {
		fmt.Printf("%s: %v\n", label, t)
	}
	return err
}

func passAllBytes(from, to *os.File) error {
	sent, got := make([]byte, 256), make([]byte, 256)
	for i := range sent {
		sent[i] = byte(i)
	}
	if _, err := from.Write(sent); err != nil {
		return err
	}
	if err := to.SetReadDeadline(time.Now().Add(5 * time.Second)); err != nil {
		return err
	}
	if _, err := io.ReadFull(to, got); err != nil {
		return err
	}
	if !bytes.Equal(got, sent) {
		return fmt.Errorf("%s received % x", to.Name(), got)
	}
	return nil
}
