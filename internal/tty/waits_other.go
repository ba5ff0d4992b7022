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

// HasNoQueue is false, because here even a pty has an output queue.
func HasNoQueue(int) bool { return false }

// Overcounts is false for these drivers.
func Overcounts(int) bool { return false }

// ChipBusy reports false, because only Linux can ask a transmitter.
func ChipBusy(context.Context, int) (bool, error) { return false, nil }

func startCounting(int) ModemState { return ModemState{} }
