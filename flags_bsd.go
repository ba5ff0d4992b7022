//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package termios

import "golang.org/x/sys/unix"

// Flags of macOS and the BSDs. Those given as numbers are missing from x/sys on
// at least one of them.
const (
	OXTABS     OutputFlags  = 0x4          // turn tabs into spaces
	ONOEOT     OutputFlags  = unix.ONOEOT  // drop Ctrl-D
	CIGNORE    ControlFlags = 0x1          // leave Cflag and the speeds alone; prefer TCSASOFT
	CCTS_OFLOW ControlFlags = 0x10000      // CTS paces output
	CRTSCTS    ControlFlags = unix.CRTSCTS // flow control by RTS and CTS
	MDMBUF     ControlFlags = 0x100000     // carrier detect paces output
	ALTWERASE  LocalFlags   = 0x200        // WERASE stops at punctuation too
	EXTPROC    LocalFlags   = unix.EXTPROC // state: the pty's master does the line editing
	NOKERNINFO LocalFlags   = 0x2000000    // STATUS prints no line from the kernel
)

// Indexes into Termios.Cc on macOS and the BSDs.
const (
	VWERASE  = unix.VWERASE  // erases a word
	VDISCARD = unix.VDISCARD // starts or stops discarding output
	VDSUSP   = unix.VDSUSP   // sends SIGTSTP when it is read
	VSTATUS  = unix.VSTATUS  // sends SIGINFO
)

// VDISABLE is the value in Termios.Cc that switches a character off.
const VDISABLE = 0xff

// The settings of a new terminal.
const (
	saneCflag = CS8 | CREAD | HUPCL
	saneLflag = ISIG | ICANON | IEXTEN | ECHO | ECHOE | ECHOKE | ECHOCTL
	saneSpeed = B9600
)

// The bits behind the portable calls; 0 where the system has none.
const (
	rawBell    InputFlags   = IMAXBEL
	otherSpeed ControlFlags = 0
	rtsCtsFlow ControlFlags = CRTSCTS
)
