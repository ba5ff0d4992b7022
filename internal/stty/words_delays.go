//go:build linux || darwin || solaris || aix

package stty

import "golang.org/x/sys/unix"

// delayFlags are the output delays for mechanical terminals.
var delayFlags = []flagWord{
	{"ofill", Oflag, unix.OFILL, unix.OFILL, true},
	{"ofdel", Oflag, unix.OFDEL, unix.OFDEL, true},
	{"nl0", Oflag, unix.NLDLY, unix.NL0, false},
	{"nl1", Oflag, unix.NLDLY, unix.NL1, false},
	{"cr0", Oflag, unix.CRDLY, unix.CR0, false},
	{"cr1", Oflag, unix.CRDLY, unix.CR1, false},
	{"cr2", Oflag, unix.CRDLY, unix.CR2, false},
	{"cr3", Oflag, unix.CRDLY, unix.CR3, false},
	{"tab0", Oflag, unix.TABDLY, unix.TAB0, false},
	{"tab1", Oflag, unix.TABDLY, unix.TAB1, false},
	{"tab2", Oflag, unix.TABDLY, unix.TAB2, false},
	{"tab3", Oflag, unix.TABDLY, unix.TAB3, false},
	{"bs0", Oflag, unix.BSDLY, unix.BS0, false},
	{"bs1", Oflag, unix.BSDLY, unix.BS1, false},
	{"vt0", Oflag, unix.VTDLY, unix.VT0, false},
	{"vt1", Oflag, unix.VTDLY, unix.VT1, false},
	{"ff0", Oflag, unix.FFDLY, unix.FF0, false},
	{"ff1", Oflag, unix.FFDLY, unix.FF1, false},
}
