package stty

import "golang.org/x/sys/unix"

const (
	disabled          = 0xff
	stickParity       = 0
	vwerase, vdiscard = unix.VWERSE, unix.VDISCRD
)

var flagGroups = [...]flagGroup{{true, commonFlags}, {true, delayFlags}, {true, []flagWord{
	{"iuclc", Iflag, unix.IUCLC, unix.IUCLC, true},
	{"olcuc", Oflag, unix.OLCUC, unix.OLCUC, true},
	{"oxtabs", Oflag, unix.OXTABS, unix.OXTABS, true},
	{"onoeot", Oflag, unix.ONOEOT, unix.ONOEOT, true},
	{"parext", Cflag, unix.PAREXT, unix.PAREXT, true},
	{"xcase", Lflag, unix.XCASE, unix.XCASE, true},
	{"altwerase", Lflag, unix.ALTWERASE, unix.ALTWERASE, true},
}}}

var charGroups = [...]charGroup{{true, commonChars}, {true, []charWord{
	{"dsusp", unix.VDSUSP, ctrl & 'Y'},
}}}
