package termios

import "slices"

// Flags of NetBSD.
const (
	CDTRCTS ControlFlags = 0x20000                    // flow control by DTR and CTS
	CHWFLOW ControlFlags = CRTSCTS | CDTRCTS | MDMBUF // mask for all hardware flow control
)

const (
	saneUTF8     = 0
	hardwareFlow = CHWFLOW
)

var systemFlags = slices.Concat(bsdFlags, []flagWord{flag("cdtrcts", CDTRCTS)})

var systemChars = []charWord{{"dsusp", VDSUSP, ctrl & 'Y'}, {"status", VSTATUS, ctrl & 'T'}}
