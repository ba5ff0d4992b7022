package termios

import "slices"

// Flags of recent FreeBSD releases; older ones drop them.
const (
	IUTF8      InputFlags   = 0x4000   // ERASE removes a whole UTF-8 sequence
	CNO_RTSDTR ControlFlags = 0x200000 // opening the port does not raise RTS and DTR
)

const saneUTF8 = IUTF8

var systemFlags = slices.Concat(bsdFlags, modemFlowFlags, []flagWord{
	flag("iutf8", IUTF8), flag("cno_rtsdtr", CNO_RTSDTR),
})

var systemChars = freebsdChars
