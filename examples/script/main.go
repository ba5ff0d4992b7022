//go:build unix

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
//   - Ctrl-Z does not suspend the command, though a shell can suspend its own jobs.
//   - Input that was typed before script started is echoed a second time. Input that
//     the command leaves unread does not go back to the user's shell.
//   - A signal that ends script reaches the command as SIGHUP.
//   - If a signal other than SIGHUP, SIGINT, SIGTERM or SIGKILL ends the command,
//     script names it and exits with 128 plus its number.
//   - A process that the command leaves behind loses the terminal, and may get SIGHUP.
//     On FreeBSD it can cost the command's last output; see docs/platforms.md.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/termios/termios"
)

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "usage: script COMMAND [ARG...]")
		os.Exit(2)
	}
	cmd := exec.Command(os.Args[1], os.Args[2:]...)
	err := run(cmd)
	if err != nil {
		fmt.Fprintln(os.Stderr, "script:", err)
	}
	switch {
	case cmd.ProcessState != nil:
		exitLike(cmd.ProcessState.Sys().(syscall.WaitStatus))
	case errors.Is(err, exec.ErrNotFound), errors.Is(err, os.ErrNotExist):
		os.Exit(127) // this status and the next are a shell's
	default:
		os.Exit(126)
	}
}

func run(cmd *exec.Cmd) (err error) {
	if cmd.Err != nil {
		return cmd.Err
	}
	if !termios.IsTerminal(os.Stdin) || !termios.IsTerminal(os.Stdout) {
		return fmt.Errorf("%s: %w", cmd.Path, syscall.Exec(cmd.Path, cmd.Args, os.Environ()))
	}
	master, slave, err := termios.OpenPTY()
	if err != nil {
		return err
	}
	defer func() { _, _ = master.Close(), slave.Close() }()

	// The pty takes over the user's settings, and with them echo, line editing and
	// Ctrl-C. The user's terminal only passes bytes.
	var settings termios.Termios
	mode, err := termios.Enter(os.Stdin, func(t *termios.Termios) { settings = *t; t.MakeRaw() })
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, mode.Restore()) }()
	mode.HandleSignals()
	keys := io.MultiReader(bytes.NewReader(typedAhead(settings)), os.Stdin)
	if err := errors.Join(termios.SetAttr(slave, termios.TCSANOW, settings), followSize(master)); err != nil {
		return err
	}

	cmd.Stdin, cmd.Stdout, cmd.Stderr = slave, slave, slave
	if !termios.IsTerminal(os.Stderr) {
		cmd.Stderr = os.Stderr
	}
	if err := startOnSlave(cmd, slave); err != nil {
		return err
	}

	// Copy until the command exits. The end of the output may never come, because a
	// daemon can keep the slave open.
	go func() { _, _ = io.Copy(master, keys) }()
	exited := make(chan struct{})
	go func() {
		_ = cmd.Wait() // main reads cmd.ProcessState
		_ = master.SetReadDeadline(time.Now())
		close(exited)
	}()
	if _, err := io.Copy(os.Stdout, master); err != nil && !errors.Is(err, os.ErrDeadlineExceeded) {
		_ = master.Close() // the user's terminal is gone, so hang the command up too
	}
	<-exited

	// Read what is left before showing it, so that a slow terminal cannot use up the
	// deadline. The read ends at once unless another process has the slave open.
	go func() { _ = slave.Close() }()
	_ = master.SetReadDeadline(time.Now().Add(250 * time.Millisecond))
	rest, _ := io.ReadAll(master)
	_, err = os.Stdout.Write(rest)
	return err
}

// startOnSlave starts cmd, and sees to it that its last output is not lost. On macOS that
// needs the slave to stay open here. On FreeBSD it needs the slave to be closed before cmd
// can exit, so there a shell holds cmd back until that is done.
func startOnSlave(cmd *exec.Cmd, slave *os.File) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if runtime.GOOS != "freebsd" {
		return cmd.Start()
	}
	gate, release, err := os.Pipe()
	if err != nil {
		return err
	}
	defer func() { _, _, _ = slave.Close(), release.Close(), gate.Close() }()
	wait := fmt.Sprintf(`read _ <&%d; exec "$@" %[1]d<&-`, 3+len(cmd.ExtraFiles))
	cmd.Path, cmd.Args = "/bin/sh", append([]string{"sh", "-c", wait, "sh", cmd.Path}, cmd.Args[1:]...)
	cmd.ExtraFiles = append(cmd.ExtraFiles, gate)
	return cmd.Start()
}

// typedAhead returns the input that was waiting when raw mode began, if it needs
// repair: Linux turns each Ctrl-D in it into a zero byte.
func typedAhead(before termios.Termios) []byte {
	n, _ := termios.InputQueued(os.Stdin)
	if n == 0 || runtime.GOOS != "linux" || before.Lflag&termios.ICANON == 0 {
		return nil
	}
	keys := make([]byte, n)
	n, _ = os.Stdin.Read(keys)
	return bytes.ReplaceAll(keys[:n], []byte{0}, []byte{before.Cc[termios.VEOF]})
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
