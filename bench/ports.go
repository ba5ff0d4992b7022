//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"

	"github.com/creack/pty"
	pkgterm "github.com/pkg/term/termios"
	"github.com/termios/termios"
	"go.bug.st/serial"
	"golang.org/x/term"
)

// This file has the jobs that are measured against a peer instead of a bare ioctl.

func windowJobs(file *os.File) []job {
	fd := int(file.Fd())
	return []job{
		{"is a terminal", quickBatch, []contender{
			repeat("x/term", func() error { term.IsTerminal(fd); return nil }),
			repeat("termios", func() error { termios.IsTerminal(fd); return nil }),
		}},
		{"get the window size", quickBatch, []contender{
			repeat("x/term", func() error { _, _, err := term.GetSize(fd); return err }),
			repeat("termios", func() error { _, err := termios.GetWinsize(fd); return err }),
		}},
		{"set the window size", quickBatch, []contender{
			repeat("creack/pty", func() error { return pty.Setsize(file, &pty.Winsize{Rows: 24, Cols: 80}) }),
			repeat("termios", func() error { return termios.SetWinsize(file, termios.Winsize{Rows: 24, Cols: 80}) }),
		}},
		{"new pty", slowBatch, []contender{
			repeat("creack/pty", func() error { return closePair(pty.Open()) }),
			repeat("termios", func() error { return closePair(termios.OpenPTY()) }),
		}},
	}
}

func closePair(master, slave *os.File, err error) error {
	if err != nil {
		return err
	}
	return first(slave.Close(), master.Close(), nil)
}

func portJobs() []job {
	theirs, err := serial.Open(echoingDevice(), &serial.Mode{})
	check(err)
	ours, err := openPort(echoingDevice(), "")
	check(err)
	t, err := termios.GetAttr(ours)
	check(err)
	fd, spare := ours.Fd(), echoingDevice() // Fd leaves a file from Open as it is

	newRate := func(a, b int) job {
		theirRates, ourRates := alternate(a, b), alternate(a, b)
		return job{fmt.Sprintf("new rate, %d and %d", a, b), quickBatch, []contender{
			repeat("go.bug.st/serial", func() error { return theirs.SetMode(&serial.Mode{BaudRate: theirRates()}) }),
			repeat("termios, Apply", func() error {
				rateErr := t.SetSpeed(termios.Speed(ourRates()))
				_, err := termios.Apply(ours, termios.TCSANOW, t)
				return first(rateErr, err, nil)
			}),
		}}
	}
	return []job{
		newRate(9600, 115200),
		newRate(74880, 250000),
		setUpJob(spare),
		{"flush the input", quickBatch, []contender{
			repeat("go.bug.st/serial", theirs.ResetInputBuffer),
			repeat("termios", func() error { return termios.Flush(ours, termios.TCIFLUSH) }),
		}},
		{"count the input", quickBatch, []contender{
			repeat("pkg/term", func() error { _, err := pkgterm.Tiocinq(fd); return err }),
			repeat("termios", func() error { _, err := termios.InputQueued(fd); return err }),
		}},
		{"drain with a context", quickBatch, []contender{
			repeat("go.bug.st/serial, without", theirs.Drain),
			repeat("termios", func() error { return termios.DrainContext(context.Background(), ours) }),
		}},
		{"echo of 8 bytes", slowBatch, []contender{echo("go.bug.st/serial", theirs, 8), echo("termios", ours, 8)}},
		{"echo of 2 KiB", slowBatch, []contender{echo("go.bug.st/serial", theirs, 2048), echo("termios", ours, 2048)}},
	}
}

func alternate(a, b int) func() int {
	return func() int { a, b = b, a; return a }
}

func setUpJob(path string) job {
	recipe := func(name string, closePort func(*os.File) error) contender {
		return repeat(name, func() error {
			port, err := openPort(path, "19200 8N1")
			if err != nil {
				return err
			}
			return closePort(port)
		})
	}
	return job{"open, set up and close", slowBatch, []contender{
		repeat("go.bug.st/serial", func() error {
			port, err := serial.Open(path, &serial.Mode{BaudRate: 19200})
			if err != nil {
				return err
			}
			return port.Close()
		}),
		recipe("termios, os.File.Close", (*os.File).Close),
		recipe("termios, Close", func(port *os.File) error { return termios.Close(context.Background(), port) }),
	}}
}

func echo(name string, port io.ReadWriter, size int) contender {
	message := make([]byte, size)
	return repeat(name, func() error {
		if _, err := port.Write(message); err != nil {
			return err
		}
		_, err := io.ReadFull(port, message)
		return err
	})
}

// held keeps the devices' slaves open until the program ends, which then ends their processes.
var held []*os.File

// echoingDevice returns the path of a port that sends back what it gets. The device is another
// process, because a goroutine would have to wait for the thread that the peer's Read holds.
func echoingDevice() (path string) {
	master, slave, err := termios.OpenPTY()
	check(err)
	check(termios.SetBlocking(master, true))
	device := exec.Command("cat")
	device.Stdin, device.Stdout = master, master
	check(errors.Join(device.Start(), master.Close()))
	held = append(held, slave)
	return slave.Name()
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
