//go:build unix

package termios

import "github.com/termios/termios/internal/tty"

// Winsize is the size of a terminal's window. A field is 0 if it was never set, as
// on a new pty or a serial port.
type Winsize struct {
	Rows, Cols    uint16 // in characters
	Width, Height uint16 // in pixels
}

// GetWinsize returns the size of the terminal's window. It is tcgetwinsize in C.
func GetWinsize[D Descriptor](d D) (Winsize, error) {
	size, err := query(handleOf(d), "tcgetwinsize", tty.GetWinsize)
	return Winsize(size), err
}

// SetWinsize sets the window size that the terminal reports to programs. It does not
// resize a window on the screen. If the size changes, the kernel sends SIGWINCH to
// the terminal's foreground process group. It is tcsetwinsize in C.
func SetWinsize[D Descriptor](d D, size Winsize) error {
	return handleOf(d).do("tcsetwinsize", func(fd int) error { return tty.SetWinsize(fd, tty.Winsize(size)) })
}
