//go:build unix

package termios

import "github.com/termios/termios/internal/tty"

// Winsize is the size of a terminal's window. A field is 0 if nobody has set it.
type Winsize struct {
	Rows, Cols    uint16 // in characters
	Width, Height uint16 // in pixels, unlike the width and height of many other packages
}

// GetWinsize returns the window's size. It is tcgetwinsize in C.
func GetWinsize[D Descriptor](d D) (Winsize, error) {
	size, err := query(handleOf(d), "tcgetwinsize", tty.GetWinsize)
	return Winsize(size), err
}

// SetWinsize records the window's size. If that is a change, the foreground job
// gets SIGWINCH. It is tcsetwinsize in C.
func SetWinsize[D Descriptor](d D, size Winsize) error {
	return handleOf(d).do("tcsetwinsize", func(fd int) error { return tty.SetWinsize(fd, tty.Winsize(size)) })
}
