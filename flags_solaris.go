package termios

import (
	"slices"

	"golang.org/x/sys/unix"
)

// Flags of Solaris and illumos.
const (
	XTABS    OutputFlags  = unix.XTABS  // old name for TAB3
	PAREXT   ControlFlags = unix.PAREXT // asks for mark or space parity
	CRTSXOFF ControlFlags = 0x40000000  // RTS paces input; CRTSCTS covers only output here
	DEFECHO  LocalFlags   = 0x1000      // echo input when it is read, not when it arrives
)

// The speed bits of the kernel's form, for use with [Termios.Unix]. They are
// never set in Termios.Cflag.
const (
	CBAUD     ControlFlags = unix.CBAUD  // mask for the output speed's code
	CBAUDEXT  ControlFlags = 0x200000    // adds 16 to the output speed's code
	CIBAUD    ControlFlags = unix.CIBAUD // mask for the input speed's code
	CIBAUDEXT ControlFlags = 0x400000    // adds 16 to the input speed's code
)

// Indexes into Termios.Cc on Solaris and illumos.
const (
	VSWTCH  = unix.VSWTCH  // switches shell layers
	VDSUSP  = unix.VDSUSP  // sends SIGTSTP when it is read
	VSTATUS = unix.VSTATUS // sends SIGINFO, on illumos
	VERASE2 = unix.VERASE2 // erases a character too, on illumos
)

// VDISABLE is the value in Termios.Cc that switches a character off.
const VDISABLE = 0

const (
	saneOflag = OPOST | ONLCR | TAB3

	rtsCtsFlow   = CRTSCTS | CRTSXOFF
	hardwareFlow = rtsCtsFlow
)

var systemFlags = slices.Concat(delayFlags, caseFlags, []flagWord{
	flag("parext", PAREXT), flag("crtscts", CRTSCTS), flag("crtsxoff", CRTSXOFF), flag("defecho", DEFECHO),
})

var systemChars = []charWord{
	{"swtch", VSWTCH, VDISABLE}, {"dsusp", VDSUSP, ctrl & 'Y'}, {"status", VSTATUS, VDISABLE}, {"erase2", VERASE2, VDISABLE},
}
