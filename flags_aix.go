package termios

import (
	"slices"

	"golang.org/x/sys/unix"
)

// Flags of AIX.
const (
	XTABS     OutputFlags  = unix.XTABS     // old name for TAB3
	OXTABS    OutputFlags  = unix.OXTABS    // turn tabs into spaces
	ONOEOT    OutputFlags  = unix.ONOEOT    // drop Ctrl-D
	PAREXT    ControlFlags = unix.PAREXT    // asks for mark or space parity
	ALTWERASE LocalFlags   = unix.ALTWERASE // WERASE stops at punctuation too
)

// The speed bits of the kernel's form, for use with [Termios.Unix]. They are
// never set in Termios.Cflag.
const (
	CBAUD  ControlFlags = unix.CBAUD  // mask for the output speed's code
	CIBAUD ControlFlags = unix.CIBAUD // mask for the input speed's code
)

// Indexes into Termios.Cc on AIX, spelt as on the other systems.
const (
	VWERASE  = unix.VWERSE  // erases a word
	VDISCARD = unix.VDISCRD // starts or stops discarding output
	VDSUSP   = unix.VDSUSP  // sends SIGTSTP when it is read
)

// VDISABLE is the value in Termios.Cc that switches a character off.
const VDISABLE = 0xff

const (
	saneOflag = OPOST | ONLCR

	rtsCtsFlow, hardwareFlow ControlFlags = 0, 0
)

var systemFlags = slices.Concat(delayFlags, caseFlags, []flagWord{
	flag("oxtabs", OXTABS), flag("onoeot", ONOEOT), flag("parext", PAREXT), flag("altwerase", ALTWERASE),
})

var systemChars = []charWord{{"dsusp", VDSUSP, ctrl & 'Y'}}
