//go:build linux || openbsd || solaris || aix

package termios

import "golang.org/x/sys/unix"

// Flags for terminals that have only capitals, on Linux, OpenBSD, Solaris and AIX.
const (
	IUCLC InputFlags  = unix.IUCLC // turn received capitals into small letters
	OLCUC OutputFlags = unix.OLCUC // turn written small letters into capitals
	XCASE LocalFlags  = unix.XCASE // mark real capitals with a backslash
)

var caseFlags = []flagWord{flag("iuclc", IUCLC), flag("olcuc", OLCUC), flag("xcase", XCASE)}
