//go:build unix && !linux && !openbsd

package job

import "github.com/termios/termios/internal/tty"

// Controls reports whether fd is the process's controlling terminal.
func Controls(fd int) bool {
	// A pty's master answers too, for a session that need not be ours.
	session, err := tty.Session(fd)
	return err == nil && session != 0 && session == Session()
}

func mayControl(fd int) bool { return Controls(fd) }
