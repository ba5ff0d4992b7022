package termios

import (
	"slices"

	"golang.org/x/sys/unix"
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

// VSWTC is the index in Termios.Cc of System V's character for switching shell
// layers, which Linux stores and ignores.
const VSWTC = unix.VSWTC

// VDISABLE is the value in Termios.Cc that switches a character off.
const VDISABLE = 0

const (
	saneIflag = ICRNL | IXON
	saneOflag = OPOST | ONLCR
	saneCflag = CS8 | CREAD
	saneLflag = ISIG | ICANON | IEXTEN | ECHO | ECHOE | ECHOK | ECHOKE | ECHOCTL
	saneSpeed = B38400

	stickParity  = CMSPAR
	rtsCtsFlow   = CRTSCTS
	hardwareFlow = CRTSCTS
	extproc      = EXTPROC
)

var systemFlags = slices.Concat(delayFlags, caseFlags, []flagWord{
	flag("iutf8", IUTF8), flag("cmspar", CMSPAR), flag("crtscts", CRTSCTS), flag("extproc", EXTPROC),
})

var systemChars = []charWord{{"swtch", VSWTC, VDISABLE}}
