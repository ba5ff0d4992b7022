package termios

import "golang.org/x/sys/unix"

// Flags of macOS and the BSDs. Those given as numbers are missing from x/sys on
// at least one of them.
const (
	OXTABS     OutputFlags  = 0x4          // turn tabs into spaces
	ONOEOT     OutputFlags  = unix.ONOEOT  // drop Ctrl-D
	CIGNORE    ControlFlags = 0x1          // leave Cflag and the speeds alone; prefer TCSASOFT
	CCTS_OFLOW ControlFlags = 0x10000      // CTS paces output
	CRTS_IFLOW ControlFlags = 0x20000      // RTS paces input
	MDMBUF     ControlFlags = 0x100000     // carrier detect paces output
	ALTWERASE  LocalFlags   = 0x200        // WERASE stops at punctuation too
	EXTPROC    LocalFlags   = unix.EXTPROC // state: the pty's master does the line editing
	NOKERNINFO LocalFlags   = 0x2000000    // STATUS prints no line from the kernel
)

// Indexes into Termios.Cc on macOS and the BSDs.
const (
	VDSUSP  = unix.VDSUSP  // sends SIGTSTP when it is read
	VSTATUS = unix.VSTATUS // sends SIGINFO
)

// Flags of macOS.
const (
	IUTF8 InputFlags  = unix.IUTF8 // ERASE removes a whole UTF-8 sequence
	NL2   OutputFlags = unix.NL2   // delay after NL, style 2
	NL3   OutputFlags = unix.NL3   // delay after NL, style 3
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

// Flow control by the other modem lines, on macOS, FreeBSD and DragonFly.
const (
	CDTR_IFLOW ControlFlags = 0x40000  // DTR paces input
	CDSR_OFLOW ControlFlags = 0x80000  // DSR paces output
	CCAR_OFLOW ControlFlags = 0x100000 // carrier detect paces output
)

// CRTSCTS turns on flow control by RTS and CTS. AIX lacks it.
const CRTSCTS ControlFlags = unix.CRTSCTS

// More indexes into Termios.Cc.
const (
	VWERASE  = unix.VWERASE  // erases a word
	VDISCARD = unix.VDISCARD // starts or stops discarding output
)

// VDISABLE is the value in Termios.Cc that switches a character off.
const VDISABLE = 0xff

// The settings of a new terminal.
const (
	saneIflag = BRKINT | ICRNL | IMAXBEL | IXON | IXANY
	saneOflag = OPOST | ONLCR
	saneCflag = CS8 | CREAD | HUPCL
	saneLflag = ISIG | ICANON | IEXTEN | ECHO | ECHOE | ECHOKE | ECHOCTL
	saneSpeed = B9600
)

// The bits behind the portable calls; 0 where the system has none.
const (
	rawBell      InputFlags   = IMAXBEL
	otherSpeed   ControlFlags = 0
	rtsCtsFlow   ControlFlags = CRTSCTS
	hardwareFlow ControlFlags = CRTSCTS | CDTR_IFLOW | CDSR_OFLOW | CCAR_OFLOW
)
