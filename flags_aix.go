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

// Output delays for mechanical terminals, on Linux, macOS, Solaris and AIX.
const (
	OFILL  OutputFlags = unix.OFILL  // delay by sending fill bytes instead of waiting
	OFDEL  OutputFlags = unix.OFDEL  // the fill byte is DEL instead of NUL
	NLDLY  OutputFlags = unix.NLDLY  // mask for the delay after NL
	NL0    OutputFlags = unix.NL0    // no delay after NL
	NL1    OutputFlags = unix.NL1    // delay after NL
	CRDLY  OutputFlags = unix.CRDLY  // mask for the delay after CR
	CR0    OutputFlags = unix.CR0    // no delay after CR
	CR1    OutputFlags = unix.CR1    // delay after CR, style 1
	CR2    OutputFlags = unix.CR2    // delay after CR, style 2
	CR3    OutputFlags = unix.CR3    // delay after CR, style 3
	TABDLY OutputFlags = unix.TABDLY // mask for the treatment of tabs
	TAB0   OutputFlags = unix.TAB0   // send tabs as they are
	TAB1   OutputFlags = unix.TAB1   // delay after a tab, style 1
	TAB2   OutputFlags = unix.TAB2   // delay after a tab, style 2
	TAB3   OutputFlags = unix.TAB3   // turn tabs into spaces
	BSDLY  OutputFlags = unix.BSDLY  // mask for the delay after a backspace
	BS0    OutputFlags = unix.BS0    // no delay after a backspace
	BS1    OutputFlags = unix.BS1    // delay after a backspace
	VTDLY  OutputFlags = unix.VTDLY  // mask for the delay after a vertical tab
	VT0    OutputFlags = unix.VT0    // no delay after a vertical tab
	VT1    OutputFlags = unix.VT1    // delay after a vertical tab
	FFDLY  OutputFlags = unix.FFDLY  // mask for the delay after a form feed
	FF0    OutputFlags = unix.FF0    // no delay after a form feed
	FF1    OutputFlags = unix.FF1    // delay after a form feed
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
