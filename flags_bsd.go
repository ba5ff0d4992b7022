//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package termios

import "golang.org/x/sys/unix"

// Flags of macOS and the BSDs. Those given as numbers are missing from x/sys on
// at least one of them.
const (
	OXTABS     OutputFlags  = 0x4                                  // turn tabs into spaces
	ONOEOT     OutputFlags  = unix.ONOEOT                          // drop Ctrl-D
	CIGNORE    ControlFlags = 0x1                                  // leave Cflag and the speeds alone; prefer TCSASOFT
	CCTS_OFLOW ControlFlags = 0x10000                              // CTS paces output
	CRTS_IFLOW ControlFlags = max(CRTSCTS&^CCTS_OFLOW, CCTS_OFLOW) // RTS paces input; the same bit on NetBSD and OpenBSD
	MDMBUF     ControlFlags = 0x100000                             // carrier detect paces output
	ALTWERASE  LocalFlags   = 0x200                                // WERASE stops at punctuation too
	EXTPROC    LocalFlags   = unix.EXTPROC                         // state: the pty's master does the line editing
	NOKERNINFO LocalFlags   = 0x2000000                            // STATUS prints no line from the kernel
)

// Indexes into Termios.Cc on macOS and the BSDs.
const (
	VDSUSP  = unix.VDSUSP  // sends SIGTSTP when it is read
	VSTATUS = unix.VSTATUS // sends SIGINFO
)

// VDISABLE is the value in Termios.Cc that switches a character off.
const VDISABLE = 0xff

const (
	saneIflag = BRKINT | ICRNL | IMAXBEL | IXON | IXANY | saneUTF8
	saneOflag = OPOST | ONLCR
	saneCflag = CS8 | CREAD | HUPCL
	saneLflag = ISIG | ICANON | IEXTEN | ECHO | ECHOE | ECHOKE | ECHOCTL
	saneSpeed = B9600

	stickParity ControlFlags = 0
	rtsCtsFlow               = CRTSCTS
	extproc                  = EXTPROC
)

var bsdFlags = []flagWord{
	flag("oxtabs", OXTABS), choice("tab0", OXTABS, 0), choice("tab3", OXTABS, OXTABS), flag("onoeot", ONOEOT),
	flag("cignore", CIGNORE), flag("crtscts", CRTSCTS), flag("ccts_oflow", CCTS_OFLOW),
	flag("crts_iflow", CRTS_IFLOW), flag("mdmbuf", MDMBUF),
	flag("altwerase", ALTWERASE), flag("extproc", EXTPROC), flag("nokerninfo", NOKERNINFO),
}
