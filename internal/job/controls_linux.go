package job

import (
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// Controls reports whether fd is the process's controlling terminal. It does not
// ask with TIOCGSID, which seccomp filters refuse.
func Controls(fd int) bool {
	group, err := foregroundGroup(fd)
	if err != nil {
		return false
	}
	if group != 0 && group == ownGroup() {
		return true
	}
	// Apart from the controlling terminal, only a pty's master answers TIOCGPGRP.
	if device, err := tty.DeviceOf(fd); err != nil || !device.IsMaster() {
		return err == nil
	}
	session, err := unix.Getsid(group)
	return group != 0 && err == nil && session != 0 && session == Session()
}

func mayControl(fd int) bool { return Controls(fd) }
