//go:build linux && (ppc64 || ppc64le)

package tty

import "golang.org/x/sys/unix"

// There is no termios2 here: the plain structure carries the speeds.
const (
	GetTermios2 = unix.TCGETS
	SetTermios2 = unix.TCSETS
)
