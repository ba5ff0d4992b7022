//go:build unix

// Package baud converts between rates and the speed codes that Linux, Solaris
// and AIX keep in Cflag. It makes no system call.
package baud

import (
	"strconv"

	"github.com/termios/termios/internal/cause"
)

// StrayBits refuses speed codes that a caller has put into Cflag.
func StrayBits(bits uint32) error {
	return cause.Invalid("speed bits 0x" + strconv.FormatUint(uint64(bits), 16) + " in Cflag: set the speed with SetSpeed")
}
