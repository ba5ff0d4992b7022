//go:build unix

// Keys shows the bytes that each key sends. Ctrl-Z suspends it, and q or Ctrl-C
// quits. It restores the terminal also when a signal such as SIGTERM ends it.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"runtime"
	"syscall"

	"github.com/termios/termios"
)

const ctrlC, ctrlZ = 0x03, 0x1a

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "keys:", err)
		os.Exit(1)
	}
}

func run() (err error) {
	if !termios.IsTerminal(os.Stdin) {
		return errors.New("standard input is not a terminal")
	}
	// In "keys | less", the two programs would overwrite each other's settings.
	if !termios.IsTerminal(os.Stdout) {
		return errors.New("standard output is not a terminal")
	}
	mode, err := termios.Enter(os.Stdin, termios.Cfmakeraw)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, mode.Restore()) }()
	mode.HandleSignals()

	// In raw mode the terminal does not turn \n into \r\n.
	fmt.Print("Press keys. Ctrl-Z suspends; q or Ctrl-C quits.\r\n")
	buf := make([]byte, 64)
	for {
		n, err := os.Stdin.Read(buf)
		if runtime.GOOS == "openbsd" && errors.Is(err, syscall.EAGAIN) {
			continue // a Read that stopped the job in the background fails like this after fg
		} else if err != nil {
			return err
		}
		keys := buf[:n]
		if _, err := fmt.Printf("%-12s %q\r\n", fmt.Sprintf("% x", keys), keys); err != nil {
			return err
		}
		switch {
		case bytes.IndexByte(keys, 'q') == 0 || bytes.IndexByte(keys, ctrlC) >= 0:
			return nil
		case bytes.IndexByte(keys, ctrlZ) >= 0:
			if err := mode.Suspend(); err != nil {
				return err
			}
		}
	}
}
