package termios

import "golang.org/x/sys/unix"

const (
	getTermios      = unix.TCGETS
	firstFlowAction = unix.TCOOFF
	tiocgsid        = unix.TIOCGSID
)

var speedCodes = aixSpeedCodes

// AIX has numbers for TCSBRK, TCFLSH and TCXONC, but they do not encode the form
// of the argument, and no source of its C library is there to confirm it.

func drain(fd int) error { return lacking(fd, "tcdrain") }

func flush(fd int, _ Queue) error { return lacking(fd, "tcflush") }

func flow(fd int, _ FlowAction) error { return lacking(fd, "tcflow") }
