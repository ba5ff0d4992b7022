//go:build unix && !linux

package tty

import (
	"context"
	"runtime"

	"golang.org/x/sys/unix"
)

// isPTY tells a pty by its lack of modem lines. FreeBSD's report carrier alone.
func isPTY(fd int) bool {
	lines, err := Modem(fd)
	return err != nil || runtime.GOOS == "freebsd" && lines&^unix.TIOCM_LE == unix.TIOCM_CD
}

// settleInput has nothing to do, because these kernels queue input at once.
func settleInput(int) {}

// unsentAfter adds nothing to the count, because only Linux can ask a transmitter.
func unsentAfter(_ context.Context, _, queued int) (int, error) { return queued, nil }

func startCounting(int) ModemState { return ModemState{} }
