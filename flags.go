//go:build unix

package termios

import "golang.org/x/sys/unix"

// What differs by system is in flags_GOOS.go, made from internal/flaggen/table.txt.
//go:generate go run ./internal/flaggen

// InputFlags say how received bytes are treated.
type InputFlags uint32

// The input flags of every system.
const (
	IGNBRK  InputFlags = unix.IGNBRK  // drop breaks
	BRKINT  InputFlags = unix.BRKINT  // a break empties the queues and sends SIGINT
	IGNPAR  InputFlags = unix.IGNPAR  // drop bytes with a parity or framing error
	PARMRK  InputFlags = unix.PARMRK  // put ff 00 before such bytes, and double a real ff
	INPCK   InputFlags = unix.INPCK   // check parity
	ISTRIP  InputFlags = unix.ISTRIP  // clear the eighth bit
	INLCR   InputFlags = unix.INLCR   // turn NL into CR
	IGNCR   InputFlags = unix.IGNCR   // drop CR
	ICRNL   InputFlags = unix.ICRNL   // turn CR into NL
	IXON    InputFlags = unix.IXON    // obey STOP and START from the peer
	IXANY   InputFlags = unix.IXANY   // any byte resumes output, not only START
	IXOFF   InputFlags = unix.IXOFF   // send STOP and START as the input queue fills and empties
	IMAXBEL InputFlags = unix.IMAXBEL // beep when the input queue is full
)

// OutputFlags say how written bytes are treated.
type OutputFlags uint32

// The output flags of every system.
const (
	OPOST  OutputFlags = unix.OPOST  // process output; the other flags need this one
	ONLCR  OutputFlags = unix.ONLCR  // turn NL into CR NL
	OCRNL  OutputFlags = unix.OCRNL  // turn CR into NL
	ONOCR  OutputFlags = unix.ONOCR  // drop CR in the first column
	ONLRET OutputFlags = unix.ONLRET // assume that NL also returns the carriage
)

// ControlFlags are the hardware's settings.
type ControlFlags uint32

// The control flags of every system.
const (
	CSIZE  ControlFlags = unix.CSIZE  // mask for CS5 to CS8
	CS5    ControlFlags = unix.CS5    // 5 data bits
	CS6    ControlFlags = unix.CS6    // 6 data bits
	CS7    ControlFlags = unix.CS7    // 7 data bits
	CS8    ControlFlags = unix.CS8    // 8 data bits
	CSTOPB ControlFlags = unix.CSTOPB // two stop bits instead of one
	CREAD  ControlFlags = unix.CREAD  // the receiver is on
	PARENB ControlFlags = unix.PARENB // send and expect a parity bit
	PARODD ControlFlags = unix.PARODD // odd parity instead of even
	HUPCL  ControlFlags = unix.HUPCL  // drop DTR on the last close
	CLOCAL ControlFlags = unix.CLOCAL // pay no attention to carrier detect
)

// LocalFlags control line editing, echo and signals.
type LocalFlags uint32

// The local flags of every system.
const (
	ISIG    LocalFlags = unix.ISIG    // INTR, QUIT and SUSP send signals
	ICANON  LocalFlags = unix.ICANON  // input is edited and delivered in lines
	IEXTEN  LocalFlags = unix.IEXTEN  // the characters beyond POSIX, such as LNEXT, work
	ECHO    LocalFlags = unix.ECHO    // show what is typed
	ECHOE   LocalFlags = unix.ECHOE   // ERASE rubs the character out on screen
	ECHOK   LocalFlags = unix.ECHOK   // KILL starts a new line on screen
	ECHOKE  LocalFlags = unix.ECHOKE  // KILL rubs the line out on screen
	ECHONL  LocalFlags = unix.ECHONL  // show NL even without ECHO
	ECHOCTL LocalFlags = unix.ECHOCTL // show control characters as ^X
	ECHOPRT LocalFlags = unix.ECHOPRT // print erased characters, for paper terminals
	NOFLSH  LocalFlags = unix.NOFLSH  // the signal characters leave the queues alone
	TOSTOP  LocalFlags = unix.TOSTOP  // a background job that writes gets SIGTTOU
	FLUSHO  LocalFlags = unix.FLUSHO  // state: output is being discarded
	PENDIN  LocalFlags = unix.PENDIN  // state: pending input is to be shown again
)

// NCCS is the length of Termios.Cc. It is the kernel's figure; a C library's
// may be larger.
const NCCS = len(unix.Termios{}.Cc)

// The indexes into Termios.Cc of every system. On Solaris, illumos and AIX,
// VMIN is the same slot as VEOF, and VTIME the same as VEOL.
const (
	VINTR    = unix.VINTR    // sends SIGINT
	VQUIT    = unix.VQUIT    // sends SIGQUIT
	VSUSP    = unix.VSUSP    // sends SIGTSTP
	VERASE   = unix.VERASE   // erases a character
	VKILL    = unix.VKILL    // erases the line
	VEOF     = unix.VEOF     // delivers the line so far; on an empty line, end of file
	VEOL     = unix.VEOL     // ends a line, as NL does
	VEOL2    = unix.VEOL2    // ends a line too
	VSTART   = unix.VSTART   // resumes output
	VSTOP    = unix.VSTOP    // pauses output
	VREPRINT = unix.VREPRINT // shows the line again
	VLNEXT   = unix.VLNEXT   // takes the next character literally
	VMIN     = unix.VMIN     // without ICANON: bytes that a read waits for
	VTIME    = unix.VTIME    // without ICANON: tenths of a second that a read waits
)
