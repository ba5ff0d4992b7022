//go:build linux && !ppc64 && !ppc64le

package tty

import "golang.org/x/sys/unix"

// The requests that carry any speed.
const (
	GetTermios2 = unix.TCGETS2
	SetTermios2 = unix.TCSETS2
)
