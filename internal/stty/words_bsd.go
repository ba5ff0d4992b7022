//go:build dragonfly || freebsd || netbsd || openbsd

package stty

import (
	"runtime"

	"golang.org/x/sys/unix"
)

const (
	disabled          = 0xff
	stickParity       = 0
	vwerase, vdiscard = unix.VWERASE, unix.VDISCARD
)

const (
	dragonfly = runtime.GOOS == "dragonfly"
	freebsd   = runtime.GOOS == "freebsd"
	netbsd    = runtime.GOOS == "netbsd"
	openbsd   = runtime.GOOS == "openbsd"
)

// The values that are given as numbers are missing from x/sys on at least one of the BSDs.

var flagGroups = [...]flagGroup{
	{true, commonFlags},
	{true, []flagWord{
		{"oxtabs", Oflag, 0x4, 0x4, true},
		{"tab0", Oflag, 0x4, 0, false},
		{"tab3", Oflag, 0x4, 0x4, false},
		{"onoeot", Oflag, unix.ONOEOT, unix.ONOEOT, true},
	}},
	{freebsd, []flagWord{{"iutf8", Iflag, 0x4000, 0x4000, true}}},
	{openbsd, []flagWord{
		{"iuclc", Iflag, 0x1000, 0x1000, true},
		{"olcuc", Oflag, 0x20, 0x20, true},
	}},
	{true, []flagWord{
		{"cignore", Cflag, 0x1, 0x1, true},
		{"crtscts", Cflag, unix.CRTSCTS, unix.CRTSCTS, true},
		{"ccts_oflow", Cflag, 0x10000, 0x10000, true},
	}},
	{netbsd || openbsd, []flagWord{
		{"crts_iflow", Cflag, 0x10000, 0x10000, true},
		{"mdmbuf", Cflag, 0x100000, 0x100000, true},
	}},
	{dragonfly || freebsd, []flagWord{
		{"crts_iflow", Cflag, 0x20000, 0x20000, true},
		{"mdmbuf", Cflag, 0x100000, 0x100000, true},
		{"cdtr_iflow", Cflag, 0x40000, 0x40000, true},
		{"cdsr_oflow", Cflag, 0x80000, 0x80000, true},
		{"ccar_oflow", Cflag, 0x100000, 0x100000, true},
	}},
	{netbsd, []flagWord{{"cdtrcts", Cflag, 0x20000, 0x20000, true}}},
	{freebsd, []flagWord{{"cno_rtsdtr", Cflag, 0x200000, 0x200000, true}}},
	{true, []flagWord{
		{"altwerase", Lflag, 0x200, 0x200, true},
		{"extproc", Lflag, unix.EXTPROC, unix.EXTPROC, true},
		{"nokerninfo", Lflag, 0x2000000, 0x2000000, true},
	}},
	{openbsd, []flagWord{{"xcase", Lflag, 0x1000000, 0x1000000, true}}},
	{dragonfly || freebsd, []flagWord{
		{"dsrflow", Cflag, 0x80000, 0x80000, true},
		{"dtrflow", Cflag, 0x40000, 0x40000, true},
		{"ctsflow", Cflag, unix.CRTSCTS, 0x10000, false},
		{"rtsflow", Cflag, unix.CRTSCTS, 0x20000, false},
	}},
}

var charGroups = [...]charGroup{
	{true, commonChars},
	{true, []charWord{{"dsusp", unix.VDSUSP, ctrl & 'Y'}}},
	{!openbsd, []charWord{{"status", unix.VSTATUS, ctrl & 'T'}}},
	{openbsd, []charWord{{"status", unix.VSTATUS, disabled}}},
	{dragonfly || freebsd, []charWord{{"erase2", 7, ctrl & 'H'}}},
	{dragonfly, []charWord{{"checkpt", 19, disabled}}},
}
