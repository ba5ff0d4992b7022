package termios

import (
	"slices"

	"golang.org/x/sys/unix"
)

// Flags of macOS.
const (
	IUTF8 InputFlags  = unix.IUTF8 // ERASE removes a whole UTF-8 sequence
	NL2   OutputFlags = unix.NL2   // delay after NL, style 2
	NL3   OutputFlags = unix.NL3   // delay after NL, style 3
)

const saneUTF8 = 0

var systemFlags = slices.Concat(delayFlags, bsdFlags, modemFlowFlags, []flagWord{
	flag("iutf8", IUTF8), choice("nl2", NLDLY, NL2), choice("nl3", NLDLY, NL3),
})

var systemChars = []charWord{{"dsusp", VDSUSP, ctrl & 'Y'}, {"status", VSTATUS, ctrl & 'T'}}
