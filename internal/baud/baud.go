//go:build unix

// Package baud converts between rates and the speed codes that Linux, Solaris
// and AIX keep in Cflag. It makes no system call.
package baud

import "github.com/termios/termios/internal/cause"

// StrayBits refuses speed codes that a caller has put into Cflag.
func StrayBits(bits uint32) error {
	return cause.Invalidf("speed bits %#x in Cflag: set the speed with SetSpeed", bits)
}
