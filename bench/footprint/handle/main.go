//go:build linux

// Handle is the program enter with HandleSignals.
package main

import (
	"fmt"
	"os"

	"github.com/termios/termios"
)

func main() {
	mode, err := termios.Enter(os.Stdin, termios.Cfmakeraw)
	mode.HandleSignals()
	fmt.Println(err, mode.Restore())
}
