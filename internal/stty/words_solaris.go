package stty

import "golang.org/x/sys/unix"

const (
	disabled          = 0
	stickParity       = 0
	vwerase, vdiscard = unix.VWERASE, unix.VDISCARD
)

var flagGroups = [...]flagGroup{{true, commonFlags}, {true, delayFlags}, {true, []flagWord{
	{"iuclc", Iflag, unix.IUCLC, unix.IUCLC, true},
	{"olcuc", Oflag, unix.OLCUC, unix.OLCUC, true},
	{"parext", Cflag, unix.PAREXT, unix.PAREXT, true},
	{"crtscts", Cflag, unix.CRTSCTS, unix.CRTSCTS, true},
	{"crtsxoff", Cflag, 0x40000000, 0x40000000, true},
	{"xcase", Lflag, unix.XCASE, unix.XCASE, true},
	{"defecho", Lflag, 0x1000, 0x1000, true},
}}}

var charGroups = [...]charGroup{{true, commonChars}, {true, []charWord{
	{"swtch", unix.VSWTCH, disabled},
	{"dsusp", unix.VDSUSP, ctrl & 'Y'},
	{"status", unix.VSTATUS, disabled},
	{"erase2", unix.VERASE2, disabled},
}}}
