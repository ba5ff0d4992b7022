package termios

import "golang.org/x/sys/unix"

// Flags for terminals that have only capitals, on Linux, OpenBSD, Solaris and AIX.
const (
	IUCLC InputFlags  = unix.IUCLC // turn received capitals into small letters
	OLCUC OutputFlags = unix.OLCUC // turn written small letters into capitals
	XCASE LocalFlags  = unix.XCASE // mark real capitals with a backslash
)

// Flags of Linux.
const (
	IUTF8   InputFlags   = unix.IUTF8   // ERASE removes a whole UTF-8 sequence
	XTABS   OutputFlags  = unix.XTABS   // old name for TAB3
	CMSPAR  ControlFlags = unix.CMSPAR  // fixed parity bit: 1 with PARODD, else 0
	EXTPROC LocalFlags   = unix.EXTPROC // the pty's master does the line editing
)

// The speed bits of the kernel's form, for use with [Termios.Unix]. They are
// never set in Termios.Cflag.
const (
	CBAUD   ControlFlags = unix.CBAUD   // mask for the output speed's code
	CBAUDEX ControlFlags = unix.CBAUDEX // the part of CBAUD for rates above 38400; 0 on ppc64
	CIBAUD  ControlFlags = unix.CIBAUD  // mask for the input speed's code
)

// IBSHIFT is the number of bits by which CIBAUD lies to the left of CBAUD.
const IBSHIFT = unix.IBSHIFT

// VSWTC is the index in Termios.Cc of System V's character for switching shell
// layers, which Linux stores and ignores.
const VSWTC = unix.VSWTC

// CRTSCTS turns on flow control by RTS and CTS. AIX lacks it.
const CRTSCTS ControlFlags = unix.CRTSCTS

// More indexes into Termios.Cc.
const (
	VWERASE  = unix.VWERASE  // erases a word
	VDISCARD = unix.VDISCARD // starts or stops discarding output
)

// VDISABLE is the value in Termios.Cc that switches a character off.
const VDISABLE = 0

// The settings of a new terminal.
const (
	saneIflag = ICRNL | IXON
	saneOflag = OPOST | ONLCR
	saneCflag = CS8 | CREAD
	saneLflag = ISIG | ICANON | IEXTEN | ECHO | ECHOE | ECHOK | ECHOKE | ECHOCTL
	saneSpeed = B38400
)

// The bits behind the portable calls; 0 where the system has none.
const (
	rawBell      InputFlags   = 0
	otherSpeed   ControlFlags = unix.BOTHER
	rtsCtsFlow   ControlFlags = CRTSCTS
	hardwareFlow ControlFlags = rtsCtsFlow
)
