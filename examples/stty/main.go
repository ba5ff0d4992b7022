//go:build unix

// Stty shows or changes a terminal's settings, at any speed.
//
//	stty [-F DEVICE] [WORD...]
//
// Without -F it works on standard input. Without words it prints the settings.
// With words it applies all of them, or none if the terminal refuses one.
// A port without a line, such as a pty, refuses no speed or frame but may keep its own.
package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/termios/termios"
)

const usage = "usage: stty [-F DEVICE] [WORD...]    for example: stty 250000 8N1 -echo"

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "stty:", err)
		os.Exit(1)
	}
}

// run does not use package flag, which would take -echo for an option.
func run(args []string) (err error) {
	terminal := os.Stdin
	switch {
	case len(args) == 1 && (args[0] == "-h" || args[0] == "--help"):
		fmt.Println(usage)
		return nil
	case len(args) == 1 && args[0] == "-F":
		return errors.New("-F needs a device")
	case len(args) > 1 && args[0] == "-F":
		if terminal, err = termios.Open(args[1]); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, terminal.Close()) }()
		args = args[2:]
	case !termios.IsTerminal(terminal):
		return errors.New("standard input is not a terminal; name one with -F")
	}

	t, err := termios.GetAttr(terminal)
	if err != nil {
		return err
	}
	if len(args) == 0 {
		fmt.Println(t)
		return nil
	}
	if err := t.Set(strings.Join(args, " ")); err != nil {
		return err
	}
	_, err = termios.Apply(terminal, termios.TCSADRAIN, t)
	return err
}
