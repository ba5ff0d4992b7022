//go:build unix && !aix

package main

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// startOnSlave starts cmd with the slave as its terminal, input and output, and sees to it
// that its last output is not lost. On macOS that needs the slave to stay open here. On
// FreeBSD it needs the slave to be closed before cmd can exit, so there /bin/sh holds cmd
// back until that is done, and cmd gets its Path as Args[0].
func startOnSlave(cmd *exec.Cmd, slave *os.File) error {
	cmd.Stdin, cmd.Stdout = slave, slave
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 1}
	if runtime.GOOS != "freebsd" || cmd.Err != nil {
		return cmd.Start()
	}
	program, fromHere := cmd.Path, cmd.Path
	if !filepath.IsAbs(program) { // the shell must not search PATH for it
		program, fromHere = "./"+strings.TrimPrefix(program, "./"), cmp.Or(cmd.Dir, ".")+"/"+program
	}
	if err := unix.Access(fromHere, unix.X_OK); err != nil { // the shell would make an exit status of this
		return &os.PathError{Op: "fork/exec", Path: cmd.Path, Err: err}
	}
	gate, release, err := os.Pipe()
	if err != nil {
		return err
	}
	defer func() { _, _, _ = slave.Close(), release.Close(), gate.Close() }()
	shell := []string{"sh", "-c", `read _; exec "$@" <&1`, "sh", program}
	cmd.Path, cmd.Args, cmd.Stdin = "/bin/sh", append(shell, cmd.Args[min(1, len(cmd.Args)):]...), gate
	return cmd.Start()
}
