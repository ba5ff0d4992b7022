//go:build unix

package testenv

import (
	"os"
	"os/exec"
	"syscall"
	"testing"
)

// StartSession starts cmd as the leader of a session, and reports its exit. The slave,
// which is from OpenPTY, becomes its controlling terminal and its standard input, and
// its output unless cmd has one. The leader is killed after the test.
func StartSession(t testing.TB, cmd *exec.Cmd, slave *os.File) <-chan error {
	t.Helper()
	master, ok := masters.Load(slave)
	if !ok {
		t.Fatalf("%s is not a slave from OpenPTY", slave.Name())
	}
	cmd.Stdin = slave
	if cmd.Stdout == nil {
		cmd.Stdout, cmd.Stderr = slave, slave
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	Check(t, cmd.Start())
	exit := make(chan error, 1)
	go func() { exit <- cmd.Wait(); close(exit) }()

	// On the BSDs the exit waits for the master's Close. On macOS it revokes whichever
	// pty has the terminal's number by then, so the slave stays open until it is over.
	t.Cleanup(func() {
		_, _ = cmd.Process.Kill(), master.(*os.File).Close() // the test may have done either
		_ = Await(t, exit)
	})
	return exit
}
