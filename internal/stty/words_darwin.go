package stty

import "golang.org/x/sys/unix"

const (
	disabled          = 0xff
	stickParity       = 0
	vwerase, vdiscard = unix.VWERASE, unix.VDISCARD
)

var flagGroups = [...]flagGroup{{true, commonFlags}, {true, delayFlags}, {true, []flagWord{
	{"oxtabs", Oflag, 0x4, 0x4, true},
	{"tab0", Oflag, 0x4, 0, false},
	{"tab3", Oflag, 0x4, 0x4, false},
	{"onoeot", Oflag, unix.ONOEOT, unix.ONOEOT, true},
	{"iutf8", Iflag, unix.IUTF8, unix.IUTF8, true},
	{"nl2", Oflag, unix.NLDLY, unix.NL2, false},
	{"nl3", Oflag, unix.NLDLY, unix.NL3, false},
	{"cignore", Cflag, 0x1, 0x1, true},
	{"crtscts", Cflag, unix.CRTSCTS, unix.CRTSCTS, true},
	{"ccts_oflow", Cflag, 0x10000, 0x10000, true},
	{"crts_iflow", Cflag, 0x20000, 0x20000, true},
	{"mdmbuf", Cflag, 0x100000, 0x100000, true},
	{"cdtr_iflow", Cflag, 0x40000, 0x40000, true},
	{"cdsr_oflow", Cflag, 0x80000, 0x80000, true},
	{"ccar_oflow", Cflag, 0x100000, 0x100000, true},
	{"altwerase", Lflag, 0x200, 0x200, true},
	{"extproc", Lflag, unix.EXTPROC, unix.EXTPROC, true},
	{"nokerninfo", Lflag, 0x2000000, 0x2000000, true},
	{"dsrflow", Cflag, 0x80000, 0x80000, true},
	{"dtrflow", Cflag, 0x40000, 0x40000, true},
	{"ctsflow", Cflag, unix.CRTSCTS, 0x10000, false},
	{"rtsflow", Cflag, unix.CRTSCTS, 0x20000, false},
}}}

var charGroups = [...]charGroup{{true, commonChars}, {true, []charWord{
	{"dsusp", unix.VDSUSP, ctrl & 'Y'},
	{"status", unix.VSTATUS, ctrl & 'T'},
}}}
