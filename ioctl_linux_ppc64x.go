//go:build linux && (ppc64 || ppc64le)

package termios

import "golang.org/x/sys/unix"

// There is no termios2 here: the plain structure carries the speeds.
const (
	getTermios2 = unix.TCGETS
	setTermios2 = unix.TCSETS
)
