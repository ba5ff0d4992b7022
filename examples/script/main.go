//go:build unix && !aix

// Script runs a command on a new pty, where it behaves as if it were run directly.
//
//	script COMMAND [ARG...]
//
// It records nothing. To record or filter a session, change the two calls that write
// to os.Stdout. If standard input or output is not a terminal, there is no terminal
// to stand in for, so the command runs without a pty.
//
// These differences from a direct run remain:
//
//   - Ctrl-Z suspends only a command that then stops itself with SIGSTOP, as top and
//     nano do. A shell can suspend its own jobs. Script does not notice a stop of the
//     command's children, so use exec in a wrapper.
//   - Script stops with the command, whoever has stopped that, and only fg continues both.
//     On Linux, a Ctrl-D that is typed ahead of fg arrives as a zero byte.
//   - Input that was typed before script started is echoed a second time. Input that
//     the command leaves unread does not go back to the user's shell.
//   - A signal that ends script reaches the command as SIGHUP.
//   - If a signal other than SIGHUP, SIGINT, SIGTERM or SIGKILL ends the command,
//     script names it and exits with 128 plus its number.
//   - A process that the command leaves behind loses the terminal, and may get SIGHUP.
//     On FreeBSD it can cost the command's last output; see docs/platforms.md.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "usage: script COMMAND [ARG...]")
		os.Exit(2)
	}
	status, err := run(exec.Command(os.Args[1], os.Args[2:]...))
	if err != nil {
		fmt.Fprintln(os.Stderr, "script:", err)
	}
	switch {
	case status != nil:
		exitLike(*status)
	case errors.Is(err, exec.ErrNotFound), errors.Is(err, os.ErrNotExist):
		os.Exit(127) // this status and the next are a shell's
	default:
		os.Exit(126)
	}
}

// run returns how the command ended, or nil if it did not start.
func run(cmd *exec.Cmd) (status *syscall.WaitStatus, err error) {
	if cmd.Err != nil {
		return nil, cmd.Err
	}
	if !termios.IsTerminal(os.Stdin) || !termios.IsTerminal(os.Stdout) {
		return nil, fmt.Errorf("%s: %w", cmd.Path, syscall.Exec(cmd.Path, cmd.Args, os.Environ()))
	}
	master, slave, err := termios.OpenPTY()
	if err != nil {
		return nil, err
	}
	defer func() { _, _ = master.Close(), slave.Close() }()

	// The pty takes over the user's settings, and with them echo, line editing and
	// Ctrl-C. The user's terminal only passes bytes.
	var settings termios.Termios
	mode, err := termios.Enter(os.Stdin, func(t *termios.Termios) { settings = *t; t.MakeRaw() })
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, mode.Restore()) }()
	mode.HandleSignals()
	early := typedAhead(settings)
	if err := errors.Join(termios.SetAttr(slave, termios.TCSANOW, settings), followSize(master)); err != nil {
		return nil, err
	}

	cmd.Stderr = slave
	if !termios.IsTerminal(os.Stderr) {
		cmd.Stderr = os.Stderr
	}
	if err := startOnSlave(cmd, slave); err != nil {
		return nil, err
	}
	var suspended atomic.Bool
	go passKeys(master, early, &suspended)

	for pid := cmd.Process.Pid; ; {
		switch status, err := showUntilChange(master, pid); {
		case err != nil:
			return nil, err
		case status.Exited() || status.Signaled():
			// The last read ends at once unless another process has the slave open.
			go func() { _ = slave.Close() }()
			return &status, showRest(master, 250*time.Millisecond)
		}
		// The command has stopped. Show how it tidied the screen, and stop too until fg.
		suspended.Store(true)
		if showRest(master, 50*time.Millisecond) != nil || mode.Suspend() != nil {
			_ = master.Close()
		}
		suspended.Store(false)
		_ = syscall.Kill(-pid, syscall.SIGCONT) // it leads a process group
	}
}

// showUntilChange copies the command's output until it stops or exits. The end of the
// output may never come, because a daemon can keep the slave open.
func showUntilChange(master *os.File, pid int) (status syscall.WaitStatus, err error) {
	_ = master.SetReadDeadline(time.Time{})
	changed := make(chan struct{})
	go func() {
		for err = syscall.EINTR; err == syscall.EINTR; {
			_, err = syscall.Wait4(pid, &status, unix.WUNTRACED, nil) // exec.Cmd.Wait tells of no stop
		}
		_ = master.SetReadDeadline(time.Now())
		close(changed)
	}()
	if _, err := io.Copy(os.Stdout, master); err != nil && !errors.Is(err, os.ErrDeadlineExceeded) {
		_ = master.Close() // the user's terminal is gone, so hang the command up too
	}
	<-changed
	return status, err
}

// showRest reads what is left before it shows it, so that a slow terminal cannot use up the time.
func showRest(master *os.File, limit time.Duration) error {
	_ = master.SetReadDeadline(time.Now().Add(limit))
	rest, _ := io.ReadAll(master)
	_, err := os.Stdout.Write(rest)
	return err
}

// followSize gives the pty the size of the user's window, now and after each change.
func followSize(master *os.File) error {
	resize := func() error {
		size, err := termios.GetWinsize(os.Stdin)
		if err != nil {
			return err
		}
		return termios.SetWinsize(master, size)
	}
	changed := make(chan os.Signal, 1)
	signal.Notify(changed, syscall.SIGWINCH, syscall.SIGCONT) // a stopped job misses SIGWINCH
	err := resize()
	go func() {
		for range changed {
			_ = resize()
		}
	}()
	return err
}

// exitLike ends this process as the command ended. A shell tells a death by SIGINT from
// an exit status, and leaves a loop only for the former.
func exitLike(status syscall.WaitStatus) {
	if !status.Signaled() {
		os.Exit(status.ExitStatus())
	}
	switch sig := status.Signal(); sig {
	case syscall.SIGHUP, syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL:
		_ = syscall.Kill(os.Getpid(), sig)
		time.Sleep(time.Second) // the signal may go to another thread
	default: // Go would ignore the signal, or print its own stacks
		fmt.Fprintf(os.Stderr, "script: %s: %v\n", os.Args[1], sig)
	}
	os.Exit(128 + int(status.Signal()))
}
