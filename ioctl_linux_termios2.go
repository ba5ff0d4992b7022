//go:build linux && !ppc64 && !ppc64le

package termios

import "golang.org/x/sys/unix"

const (
	getTermios2 = unix.TCGETS2
	setTermios2 = unix.TCSETS2
)
