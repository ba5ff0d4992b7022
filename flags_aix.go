package termios

import "golang.org/x/sys/unix"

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

// IBSHIFT is the number of bits by which CIBAUD lies to the left of CBAUD.
const IBSHIFT = unix.IBSHIFT

// Indexes into Termios.Cc on AIX, spelt as on the other systems.
const (
	VWERASE  = unix.VWERSE  // erases a word
	VDISCARD = unix.VDISCRD // starts or stops discarding output
	VDSUSP   = unix.VDSUSP  // sends SIGTSTP when it is read
)

// Flags for terminals that have only capitals, on Linux, OpenBSD, Solaris and AIX.
const (
	IUCLC InputFlags  = unix.IUCLC // turn received capitals into small letters
	OLCUC OutputFlags = unix.OLCUC // turn written small letters into capitals
	XCASE LocalFlags  = unix.XCASE // mark real capitals with a backslash
)

// VDISABLE is the value in Termios.Cc that switches a character off.
const VDISABLE = 0xff

// The settings of a new terminal.
const (
	saneIflag = BRKINT | ICRNL | IMAXBEL | IXON
	saneOflag = OPOST | ONLCR
	saneCflag = CS8 | CREAD
	saneLflag = ISIG | ICANON | IEXTEN | ECHO | ECHOE | ECHOK | ECHOKE | ECHOCTL
	saneSpeed = B9600
)

// The bits behind the portable calls; 0 where the system has none.
const (
	rawBell      InputFlags   = IMAXBEL
	otherSpeed   ControlFlags = 0
	rtsCtsFlow   ControlFlags = 0
	hardwareFlow ControlFlags = rtsCtsFlow
)
