//go:build unix

// Package job deals with job control: whose turn it is on the controlling
// terminal, and stopping and continuing. IDs that lie outside the process's PID
// namespace read as 0.
package job

import (
	"os/signal"
	"time"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/signals"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// Poll is how often a job in the background looks whether it has the terminal
// back. bash's fg sends no signal to a job that is running.
const Poll = 20 * time.Millisecond

// ownGroup and Session cannot fail for the process itself.
func ownGroup() int {
	group, _ := unix.Getpgid(0)
	return group
}

// Session returns the ID of this process's session.
func Session() int {
	session, _ := unix.Getsid(0)
	return session
}

// Controls reports whether fd is the process's controlling terminal.
func Controls(fd int) bool {
	// A pty's master answers too, for a session that need not be ours.
	session, err := tty.Session(fd)
	if err == nil && session == 0 {
		device, err := tty.DeviceOf(fd)
		return err == nil && !device.IsMaster()
	}
	return err == nil && session == Session()
}

// InBackground reports whether fd is the controlling terminal and another job
// has it.
func InBackground(fd int) bool {
	group, err := tty.IoctlInt(fd, unix.TIOCGPGRP, 0)
	if err != nil {
		return false
	}
	if group != ownGroup() {
		return Controls(fd)
	}
	return group == 0 && Controls(fd) && readIsRefused()
}

// readIsRefused asks Linux whether this job is in the background, when neither
// group has a number here: with SIGTTIN blocked, such a job cannot read even 0
// bytes. A descriptor of its own keeps the read from waiting behind another.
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

// Unstoppable runs call so that SIGTTOU cannot stop it. Where that is not
// possible, safe is false, and call must change nothing from the background.
func Unstoppable(call func(safe bool) error) error {
	return signals.Block(signals.Of(unix.SIGTTOU), func(blocked bool) error {
		return call(blocked || signal.Ignored(unix.SIGTTOU))
	})
}

// TakeForeground makes the process's own group the foreground one.
func TakeForeground(fd int) error {
	return Unstoppable(func(safe bool) error {
		switch group := ownGroup(); {
		case !safe && InBackground(fd):
			return cause.Unavailable("taking the foreground without ignoring SIGTTOU")
		case group == 0 && Controls(fd):
			return cause.New("the caller's process group is outside its PID namespace", unix.ESRCH)
		default:
			return tty.SetForegroundGroup(fd, group)
		}
	})
}

// A shell's kill continues a stopped job so that it can act on the signal. A
// call that the kernel had stopped is restarted and stops the job again, before
// any goroutine has run. So AwaitForeground stops the job itself, and lets it
// run for a while before each stop.
const (
	runBeforeFirstStop = 200 * time.Millisecond
	runBetweenStops    = 2 * time.Second
)

// AwaitForeground stops a background job, as changing the terminal would, and
// returns when the change may go ahead, which for some is in the background. An
// orphaned job gets the kernel's error.
func AwaitForeground(fd int) (background bool, err error) {
	for run := runBeforeFirstStop; InBackground(fd); run = runBetweenStops {
		action := signals.ActionOf(unix.SIGTTOU)
		switch action {
		case signals.Ignored:
			return true, nil
		case signals.Unknown:
			return leaveToKernel(fd)
		}
		// Counting, because time that passes while the job is stopped is no run.
		for range run / Poll {
			if time.Sleep(Poll); !InBackground(fd) {
				return false, nil
			}
		}
		if orphaned, err := stopBy(unix.SIGTTOU); err != nil || orphaned && action == signals.Default {
			return leaveToKernel(fd)
		}
	}
	return false, nil
}

func leaveToKernel(fd int) (background bool, err error) {
	err = tty.CheckJob(fd)
	return InBackground(fd), err
}
