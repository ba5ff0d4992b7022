package stty

import "golang.org/x/sys/unix"

const (
	disabled          = 0
	stickParity       = unix.CMSPAR
	vwerase, vdiscard = unix.VWERASE, unix.VDISCARD
)

var flagGroups = [...]flagGroup{{true, commonFlags}, {true, delayFlags}, {true, []flagWord{
	{"iuclc", Iflag, unix.IUCLC, unix.IUCLC, true},
	{"iutf8", Iflag, unix.IUTF8, unix.IUTF8, true},
	{"olcuc", Oflag, unix.OLCUC, unix.OLCUC, true},
	{"cmspar", Cflag, unix.CMSPAR, unix.CMSPAR, true},
	{"crtscts", Cflag, unix.CRTSCTS, unix.CRTSCTS, true},
	{"xcase", Lflag, unix.XCASE, unix.XCASE, true},
	{"extproc", Lflag, unix.EXTPROC, unix.EXTPROC, true},
}}}

var charGroups = [...]charGroup{{true, commonChars}, {true, []charWord{
	{"swtch", unix.VSWTC, disabled},
}}}
