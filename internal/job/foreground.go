//go:build unix

// Package job deals with job control: it finds out whether this process is in the
// foreground of its controlling terminal, and it stops the job for Suspend.
//
// On Linux, the ID of a process group or session outside the process's PID
// namespace reads as 0.
package job

import (
	"os/signal"
	"runtime"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/signals"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// Poll is how often a background job checks whether it is in the foreground again.
// It has to check, because bash's fg sends no signal to a job that is running.
const Poll = 20 * time.Millisecond

func ownGroup() int {
	group, _ := unix.Getpgid(0) // cannot fail for the process itself
	return group
}

// Session returns the ID of this process's session.
func Session() int {
	session, _ := unix.Getsid(0) // cannot fail for the process itself
	return session
}

func foregroundGroup(fd int) (int, error) { return tty.IoctlInt(fd, unix.TIOCGPGRP, 0) }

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

// InBackground reports whether another process group is in the foreground of fd,
// which the caller knows to be the controlling terminal.
func InBackground(fd int) bool {
	group, err := foregroundGroup(fd)
	return err == nil && (group != ownGroup() || group == 0 && readIsRefused())
}

// readIsRefused asks Linux whether this job is in the background, for the case
// that neither process group has a number in this namespace. With SIGTTIN blocked,
// a background job cannot read even 0 bytes. The read uses a new file descriptor,
// so that it does not wait behind another read.
func readIsRefused() bool {
	fd, err := unix.Open("/dev/tty", unix.O_RDONLY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		return false
	}
	defer func() { _ = unix.Close(fd) }()
	return signals.Block(signals.Of(unix.SIGTTIN), func(blocked bool) (err error) {
		if blocked {
			_, err = unix.Read(fd, nil)
		}
		return err
	}) == unix.EIO
}

// A Turn says on what terms the process may change a terminal.
type Turn int

// The turns.
const (
	NoJobControl Turn = iota // the terminal is not the controlling terminal
	Foreground
	Background // the kernel lets the job go ahead, usually because it ignores SIGTTOU
)

// AwaitTurn has the kernel treat the process as it does for a change to the
// terminal, without making one. A background job is stopped until it is in the
// foreground, unless it ignores SIGTTOU, and an orphaned job gets EIO.
func AwaitTurn(fd int) (Turn, error) {
	if !mayControl(fd) {
		return NoJobControl, nil
	}
	if !InBackground(fd) {
		return Foreground, nil
	}
	err := tty.CheckJob(fd)
	// When a signal handler interrupts the wait for the foreground, OpenBSD's drivers
	// take the kernel's code for "restart" to mean an unknown request.
	for runtime.GOOS == "openbsd" && err == unix.ENOTTY && mayControl(fd) {
		err = tty.CheckJob(fd)
	}
	switch {
	case err != nil || !Controls(fd):
		return NoJobControl, err
	case InBackground(fd):
		return Background, nil
	}
	return Foreground, nil
}

// IgnoresSIGTTOU reports whether the program has asked to change its terminal
// from the background too, as a shell does.
func IgnoresSIGTTOU() bool { return signals.ActionOf(unix.SIGTTOU) == signals.Ignored }

// Unstoppable runs call so that SIGTTOU cannot stop it. Where that is not
// possible, safe is false, and call must change nothing from the background.
func Unstoppable(call func(safe bool) error) error {
	return signals.Block(signals.Of(unix.SIGTTOU), func(blocked bool) error {
		return call(blocked || signal.Ignored(unix.SIGTTOU))
	})
}

// TakeForeground makes the process's own group the foreground process group.
func TakeForeground(fd int) error {
	return Unstoppable(func(safe bool) error {
		switch group := ownGroup(); {
		case !safe && mayControl(fd) && InBackground(fd):
			return cause.Unavailable("taking the foreground without ignoring SIGTTOU")
		case group == 0 && Controls(fd):
			return cause.New("the caller's process group is outside its PID namespace", unix.ESRCH)
		default:
			return tty.SetForegroundGroup(fd, group)
		}
	})
}
