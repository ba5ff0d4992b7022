// Xterm puts standard input in raw mode with x/term.
package main

import (
	"fmt"

	"golang.org/x/term"
)

func main() {
	_, err := term.MakeRaw(0)
	fmt.Println(err)
}
