package tty

import "golang.org/x/sys/unix"

// The numbers that differ from the BSDs'.
const (
	GetTermios = unix.TCGETS
	TCOOFF     = unix.TCOOFF
	tiocgsid   = unix.TIOCGSID
)

// Drain is refused: the form of TCSBRK's argument is not confirmed.
func Drain(fd int) error { return lacking(fd, "tcdrain") }

// Flush is refused likewise.
func Flush(fd, _ int) error { return lacking(fd, "tcflush") }

// Flow is refused likewise.
func Flow(fd, _ int) error { return lacking(fd, "tcflow") }

// CheckJob does nothing.
func CheckJob(int) error { return nil }
