//go:build unix

package termios

import (
	"math"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/job"
	"github.com/termios/termios/internal/mode"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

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
	return request(handleOf(d), "tcsetwinsize", func(fd int) error { return tty.SetWinsize(fd, tty.Winsize(size)) })
}

// Name returns the path of the terminal's device, such as /dev/pts/3. It is
// ttyname in C.
//
// If the device has no path that the caller can see, as when a container has
// inherited a terminal from its host, the error matches ENODEV. The result for a
// pty's master differs by system; to get the slave's path, use [SlaveName].
func Name[D Descriptor](d D) (string, error) {
	return query(handleOf(d), "ttyname", tty.Name)
}

// GetForegroundGroup returns the ID of the terminal's foreground process group,
// which receives the user's input and signals such as Ctrl-C. It is tcgetpgrp in C.
//
// Use it to find out whether the program is a background job, as the example does.
// The kernel stops a background job that changes its controlling terminal, with
// [SetAttr], [Enter], [Flush] or the like, until the job is in the foreground.
//
// A terminal that is not the caller's controlling terminal gives ENOTTY, although
// most systems also answer on a pty's master. If the terminal has no foreground
// process group, the result is 0 or an ID that is not in use.
func GetForegroundGroup[D Descriptor](d D) (int, error) {
	return query(handleOf(d), "tcgetpgrp", tty.ForegroundGroup)
}

// SetForegroundGroup brings a process group of the caller's session to the
// foreground of its controlling terminal. It is tcsetpgrp in C.
//
// To take the terminal back for the caller itself, use [TakeForeground], because
// most kernels stop a caller of SetForegroundGroup that is in the background.
func SetForegroundGroup[D Descriptor](d D, pgid int) error {
	return request(handleOf(d), "tcsetpgrp", func(fd int) error {
		if pgid <= 0 || pgid > math.MaxInt32 {
			return cause.Invalidf("process group %d is out of range", pgid)
		}
		return tty.SetForegroundGroup(fd, pgid)
	})
}

// TakeForeground brings the caller's own process group to the foreground of its
// controlling terminal, as a shell does when a foreground child has ended or
// stopped. It does not stop the caller. Nor does it ignore SIGTTOU, so later child
// processes keep normal job control. If an inner [Mode] was restored in the
// background, the outer mode is in force when TakeForeground returns.
func TakeForeground[D Descriptor](d D) error {
	err := request(handleOf(d), "tcsetpgrp", job.TakeForeground)
	if err == nil {
		mode.Reenter()
	}
	return err
}

// GetSession returns the ID of the session whose controlling terminal d is, which is
// the process ID of the session's leader. It is tcgetsid in C. It fails if there is
// no such session, and on most systems also where [GetForegroundGroup] fails.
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
