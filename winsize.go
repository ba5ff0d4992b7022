//go:build unix

package termios

// Winsize is the size of a terminal's window. A field is 0 if nobody has set it.
type Winsize struct {
	Rows, Cols    uint16 // in characters
	Width, Height uint16 // in pixels
}

// GetWinsize returns the window's size. It is tcgetwinsize in C.
func GetWinsize[D Descriptor](d D) (Winsize, error) {
	return query(handleOf(d), "tcgetwinsize", getWinsize)
}

// SetWinsize records the window's size. If that is a change, the foreground job
// gets SIGWINCH. It is tcsetwinsize in C.
func SetWinsize[D Descriptor](d D, size Winsize) error {
	return handleOf(d).do("tcsetwinsize", func(fd int) error { return setWinsize(fd, size) })
}
