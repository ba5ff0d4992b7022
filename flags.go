//go:build unix

package termios

import "golang.org/x/sys/unix"

// The constants that only some systems have are in flags_GOOS.go.

// InputFlags are the bits of Termios.Iflag, which control how input is processed.
type InputFlags uint32

// The input flags that every system has.
const (
	IGNBRK  InputFlags = unix.IGNBRK  // ignore a received break
	BRKINT  InputFlags = unix.BRKINT  // a break empties the queues and sends SIGINT
	IGNPAR  InputFlags = unix.IGNPAR  // drop bytes with a parity or framing error
	PARMRK  InputFlags = unix.PARMRK  // put 0xff 0x00 before a byte with an error, and double a real 0xff
	INPCK   InputFlags = unix.INPCK   // check the parity of received bytes
	ISTRIP  InputFlags = unix.ISTRIP  // clear the eighth bit
	INLCR   InputFlags = unix.INLCR   // turn NL into CR
	IGNCR   InputFlags = unix.IGNCR   // drop CR
	ICRNL   InputFlags = unix.ICRNL   // turn CR into NL
	IXON    InputFlags = unix.IXON    // pause output when STOP is received, and resume on START
	IXANY   InputFlags = unix.IXANY   // any byte resumes output, not only START
	IXOFF   InputFlags = unix.IXOFF   // send STOP and START as the input queue fills and empties
	IMAXBEL InputFlags = unix.IMAXBEL // beep when the input queue is full
)

// OutputFlags are the bits of Termios.Oflag, which control how output is processed.
type OutputFlags uint32

// The output flags that every system has.
const (
	OPOST  OutputFlags = unix.OPOST  // process output; without it the other output flags have no effect
	ONLCR  OutputFlags = unix.ONLCR  // turn NL into CR NL
	OCRNL  OutputFlags = unix.OCRNL  // turn CR into NL
	ONOCR  OutputFlags = unix.ONOCR  // drop CR in the first column
	ONLRET OutputFlags = unix.ONLRET // assume that NL also returns the carriage
)

// ControlFlags are the bits of Termios.Cflag, which configure the serial hardware.
//
// Unlike in C, they hold no speed. Never convert a [Speed] such as B9600 to
// ControlFlags; call [Cfsetspeed] instead. Clearing CBAUD does nothing.
type ControlFlags uint32

// The control flags that every system has.
const (
	CSIZE  ControlFlags = unix.CSIZE  // mask for CS5 to CS8
	CS5    ControlFlags = unix.CS5    // 5 data bits
	CS6    ControlFlags = unix.CS6    // 6 data bits
	CS7    ControlFlags = unix.CS7    // 7 data bits
	CS8    ControlFlags = unix.CS8    // 8 data bits
	CSTOPB ControlFlags = unix.CSTOPB // two stop bits instead of one
	CREAD  ControlFlags = unix.CREAD  // enable the receiver
	PARENB ControlFlags = unix.PARENB // send and expect a parity bit
	PARODD ControlFlags = unix.PARODD // odd parity instead of even
	HUPCL  ControlFlags = unix.HUPCL  // drop DTR on the last close
	CLOCAL ControlFlags = unix.CLOCAL // ignore the carrier detect line
)

// LocalFlags are the bits of Termios.Lflag, which control line editing, echo and signals.
type LocalFlags uint32

// The local flags that every system has.
const (
	ISIG    LocalFlags = unix.ISIG    // the INTR, QUIT and SUSP characters send signals
	ICANON  LocalFlags = unix.ICANON  // canonical mode: input can be edited, and is read line by line
	IEXTEN  LocalFlags = unix.IEXTEN  // enable the characters that POSIX lacks, such as LNEXT
	ECHO    LocalFlags = unix.ECHO    // show what is typed
	ECHOE   LocalFlags = unix.ECHOE   // ERASE removes the character from the screen
	ECHOK   LocalFlags = unix.ECHOK   // KILL starts a new line on screen
	ECHOKE  LocalFlags = unix.ECHOKE  // KILL removes the line from the screen
	ECHONL  LocalFlags = unix.ECHONL  // show NL even without ECHO
	ECHOCTL LocalFlags = unix.ECHOCTL // show control characters as ^X
	ECHOPRT LocalFlags = unix.ECHOPRT // print erased characters, for paper terminals
	NOFLSH  LocalFlags = unix.NOFLSH  // INTR, QUIT and SUSP do not discard queued input and output
	TOSTOP  LocalFlags = unix.TOSTOP  // a background job that writes gets SIGTTOU
	FLUSHO  LocalFlags = unix.FLUSHO  // state: output is being discarded
	PENDIN  LocalFlags = unix.PENDIN  // state: pending input is to be shown again
)

// NCCS is the length of Termios.Cc. It is the kernel's value, which can be smaller
// than NCCS in the C library.
const NCCS = len(unix.Termios{}.Cc)

// The indexes into Termios.Cc that every system has. VMIN may be the same index as
// VEOF, and VTIME the same as VEOL, so portable code sets VMIN and VTIME only
// while ICANON is off.
const (
	VINTR    = unix.VINTR    // sends SIGINT
	VQUIT    = unix.VQUIT    // sends SIGQUIT
	VSUSP    = unix.VSUSP    // sends SIGTSTP
	VERASE   = unix.VERASE   // erases a character
	VKILL    = unix.VKILL    // erases the line
	VEOF     = unix.VEOF     // delivers the line so far; on an empty line, end of file
	VEOL     = unix.VEOL     // ends a line, as NL does
	VEOL2    = unix.VEOL2    // ends a line, as VEOL does
	VSTART   = unix.VSTART   // resumes output
	VSTOP    = unix.VSTOP    // pauses output
	VREPRINT = unix.VREPRINT // shows the line again
	VLNEXT   = unix.VLNEXT   // takes the next character literally
	VMIN     = unix.VMIN     // without ICANON: bytes that a read waits for
	VTIME    = unix.VTIME    // without ICANON: tenths of a second that a read waits
)
