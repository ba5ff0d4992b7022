//go:build unix && !aix

package termios

import "golang.org/x/sys/unix"

// CRTSCTS turns on flow control by RTS and CTS. AIX lacks it.
const CRTSCTS ControlFlags = unix.CRTSCTS

// More indexes into Termios.Cc.
const (
	VWERASE  = unix.VWERASE  // erases a word
	VDISCARD = unix.VDISCARD // starts or stops discarding output
)
