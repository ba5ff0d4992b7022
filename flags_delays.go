//go:build linux || darwin || solaris || aix

package termios

import "golang.org/x/sys/unix"

// Output delays for mechanical terminals, on Linux, macOS, Solaris and AIX.
const (
	OFILL  OutputFlags = unix.OFILL  // delay by sending fill bytes instead of waiting
	OFDEL  OutputFlags = unix.OFDEL  // the fill byte is DEL instead of NUL
	NLDLY  OutputFlags = unix.NLDLY  // mask for the delay after NL
	NL0    OutputFlags = unix.NL0    // no delay after NL
	NL1    OutputFlags = unix.NL1    // delay after NL
	CRDLY  OutputFlags = unix.CRDLY  // mask for the delay after CR
	CR0    OutputFlags = unix.CR0    // no delay after CR
	CR1    OutputFlags = unix.CR1    // delay after CR, style 1
	CR2    OutputFlags = unix.CR2    // delay after CR, style 2
	CR3    OutputFlags = unix.CR3    // delay after CR, style 3
	TABDLY OutputFlags = unix.TABDLY // mask for the treatment of tabs
	TAB0   OutputFlags = unix.TAB0   // send tabs as they are
	TAB1   OutputFlags = unix.TAB1   // delay after a tab, style 1
	TAB2   OutputFlags = unix.TAB2   // delay after a tab, style 2
	TAB3   OutputFlags = unix.TAB3   // turn tabs into spaces
	BSDLY  OutputFlags = unix.BSDLY  // mask for the delay after a backspace
	BS0    OutputFlags = unix.BS0    // no delay after a backspace
	BS1    OutputFlags = unix.BS1    // delay after a backspace
	VTDLY  OutputFlags = unix.VTDLY  // mask for the delay after a vertical tab
	VT0    OutputFlags = unix.VT0    // no delay after a vertical tab
	VT1    OutputFlags = unix.VT1    // delay after a vertical tab
	FFDLY  OutputFlags = unix.FFDLY  // mask for the delay after a form feed
	FF0    OutputFlags = unix.FF0    // no delay after a form feed
	FF1    OutputFlags = unix.FF1    // delay after a form feed
)
