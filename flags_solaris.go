package termios

import "golang.org/x/sys/unix"

// Flags for terminals that have only capitals, on Linux, OpenBSD, Solaris and AIX.
const (
	IUCLC InputFlags  = unix.IUCLC // turn received capitals into small letters
	OLCUC OutputFlags = unix.OLCUC // turn written small letters into capitals
	XCASE LocalFlags  = unix.XCASE // mark real capitals with a backslash
)

// CRTSCTS turns on flow control by RTS and CTS. AIX lacks it.
const CRTSCTS ControlFlags = unix.CRTSCTS

// More indexes into Termios.Cc.
const (
	VWERASE  = unix.VWERASE  // erases a word
	VDISCARD = unix.VDISCARD // starts or stops discarding output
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

// IBSHIFT is the number of bits by which CIBAUD lies to the left of CBAUD.
const IBSHIFT = unix.IBSHIFT

// Indexes into Termios.Cc on Solaris and illumos.
const (
	VSWTCH  = unix.VSWTCH  // switches shell layers
	VDSUSP  = unix.VDSUSP  // sends SIGTSTP when it is read
	VSTATUS = unix.VSTATUS // sends SIGINFO, on illumos
	VERASE2 = unix.VERASE2 // erases a character too, on illumos
)

// VDISABLE is the value in Termios.Cc that switches a character off.
const VDISABLE = 0

// The settings of a new terminal.
const (
	saneIflag = BRKINT | ICRNL | IMAXBEL | IXON
	saneOflag = OPOST | ONLCR | TAB3
	saneCflag = CS8 | CREAD
	saneLflag = ISIG | ICANON | IEXTEN | ECHO | ECHOE | ECHOK | ECHOKE | ECHOCTL
	saneSpeed = B9600
)

// The bits behind the portable calls; 0 where the system has none.
const (
	rawBell      InputFlags   = IMAXBEL
	otherSpeed   ControlFlags = 0
	rtsCtsFlow   ControlFlags = CRTSCTS | CRTSXOFF
	hardwareFlow ControlFlags = rtsCtsFlow
)
