//go:build linux

// Enter is the README's example of raw mode.
package main

import (
	"fmt"
	"os"

	"github.com/termios/termios"
)

func main() {
	mode, err := termios.Enter(os.Stdin, termios.Cfmakeraw)
	fmt.Println(err, mode.Restore())
}
