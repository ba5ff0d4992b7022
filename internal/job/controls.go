//go:build unix

package job

import (
	"runtime"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// Controls reports whether fd is the process's controlling terminal.
//
// On OpenBSD it reports false while the foreground process group is another one whose
// leader has exited, because getsid cannot place such a group.
func Controls(fd int) bool {
	if !tty.OnLinux && runtime.GOOS != "openbsd" {
		// A pty's master answers too, for a session that need not be ours.
		session, err := tty.Session(fd)
		return err == nil && session != 0 && session == Session()
	}
	// Seccomp filters refuse TIOCGSID, and pledge kills the process for it.
	group, err := foregroundGroup(fd)
	if err != nil {
		return false
	}
	if group != 0 && group == ownGroup() {
		return true
	}
	// Apart from the controlling terminal, only a pty's master answers TIOCGPGRP on
	// Linux. On OpenBSD every terminal answers root.
	if tty.OnLinux {
		if device, err := tty.DeviceOf(fd); err != nil || !device.IsMaster() {
			return err == nil
		}
	}
	session, err := unix.Getsid(group)
	return group != 0 && err == nil && session != 0 && session == Session()
}

// mayControl is [Controls] that errs the other way on OpenBSD, for callers that let
// the kernel decide.
func mayControl(fd int) bool {
	if runtime.GOOS != "openbsd" {
		return Controls(fd)
	}
	group, err := foregroundGroup(fd)
	return err == nil && group != 0
}
