//go:build linux

// Termios puts standard input in raw mode with this package.
package main

import (
	"fmt"

	"github.com/termios/termios"
)

func main() {
	t, err := termios.GetAttr(0)
	if err == nil {
		t.MakeRaw()
		err = termios.SetAttr(0, termios.TCSANOW, t)
	}
	fmt.Println(err)
}
