package termios

import "slices"

// CHWFLOW is the mask for all hardware flow control.
const CHWFLOW ControlFlags = CRTSCTS | MDMBUF

const (
	saneUTF8     = 0
	hardwareFlow = CHWFLOW
)

var systemFlags = slices.Concat(bsdFlags, caseFlags)

var systemChars = []charWord{{"dsusp", VDSUSP, ctrl & 'Y'}, {"status", VSTATUS, VDISABLE}}
