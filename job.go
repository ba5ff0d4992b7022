//go:build unix

package termios

import (
	"math"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/job"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// GetForegroundGroup returns the process group that the terminal's input and
// signals go to. It is tcgetpgrp in C. A terminal that is not the caller's
// controlling terminal gives ENOTTY, though most systems answer on a pty's
// master, and illumos on any terminal with a session. With no foreground group
// the result is 0 or an unused number.
//
// A background job that changes its controlling terminal, with [SetAttr],
// [Enter], [Flush] or the like, is stopped by SIGTTOU until it is brought to the
// foreground. The example shows how to check first.
func GetForegroundGroup[D Descriptor](d D) (int, error) {
	return query(handleOf(d), "tcgetpgrp", tty.ForegroundGroup)
}

// SetForegroundGroup brings a process group of the caller's session to the
// foreground of its controlling terminal. It is tcsetpgrp in C. A caller in the
// background is stopped by SIGTTOU unless it ignores that signal, or runs on
// NetBSD; [TakeForeground] is not.
func SetForegroundGroup[D Descriptor](d D, pgid int) error {
	return handleOf(d).do("tcsetpgrp", func(fd int) error {
		if pgid <= 0 || pgid > math.MaxInt32 {
			return cause.Invalidf("process group %d is out of range", pgid)
		}
		return tty.SetForegroundGroup(fd, pgid)
	})
}

// TakeForeground brings the caller's own process group to the foreground of its
// controlling terminal, as a shell does when a foreground child has ended or
// stopped. The caller is not stopped, and no signal's handling changes, so later
// children inherit nothing.
//
// On OpenBSD, Solaris and AIX a caller in the background that does not ignore
// SIGTTOU gets [errors.ErrUnsupported].
func TakeForeground[D Descriptor](d D) error {
	return handleOf(d).do("tcsetpgrp", job.TakeForeground)
}

// GetSession returns the ID of the session that the terminal controls, which is
// its leader's process ID. It is tcgetsid in C. It fails if there is no such
// session and, on most systems, where [GetForegroundGroup] does.
func GetSession[D Descriptor](d D) (int, error) {
	return query(handleOf(d), "tcgetsid", getSession)
}

func getSession(fd int) (int, error) {
	session, err := tty.Session(fd)
	if err == nil && session == 0 { // qemu-user reports success and drops the answer
		return 0, cause.Unsupported("telling its session", unix.ENOSYS)
	}
	return session, err
}
