//go:build unix

package termios_test

import (
	"errors"
	"os"
	"testing"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

func enter(t *testing.T, f *os.File, change func(*termios.Termios)) *termios.Mode {
	t.Helper()
	mode, err := termios.Enter(f, change)
	check(t, err)
	return mode
}

func TestEnterAndRestoreKeepTypedInput(t *testing.T) {
	t.Parallel()
	master, slave := openPTY(t)
	if ptyKeeps(31250, 74880) {
		change(t, slave, speeds(31250, 74880))
	}
	before := kernelState(t, slave)
	write(t, master, "ahead")
	expect(t, master, "ahead")
	mode := enter(t, slave, func(s *termios.Termios) { check(t, s.Set("9600 raw -echo")) })
	expect(t, slave, "ahead")

	write(t, master, "later\n")
	waitReadable(t, slave)
	check(t, mode.Restore())
	equal(t, "the kernel's state", kernelState(t, slave), before)
	expect(t, slave, "later\n")
}

func TestRestoreActsOnce(t *testing.T) {
	t.Parallel()
	_, slave := openPTY(t)
	before := kernelState(t, slave)
	mode := enter(t, slave, termios.Cfmakeraw)
	var restores []<-chan error
	for range 8 {
		restores = append(restores, start(mode.Restore))
	}
	for _, done := range restores {
		check(t, await(t, done))
		equal(t, "the kernel's state", kernelState(t, slave), before)
	}

	change(t, slave, termios.Cfmakecbreak)
	later := kernelState(t, slave)
	check(t, mode.Restore())
	mode.HandleSignals()
	wantRefusal(t, mode.Suspend(), "restored")
	equal(t, "the kernel's state", kernelState(t, slave), later)
}

func TestNestedModes(t *testing.T) {
	t.Parallel()
	_, slave := openPTY(t)
	_, other := openPTY(t)
	cooked := kernelState(t, slave)
	outer := enter(t, slave, termios.Cfmakecbreak)
	cbreak := kernelState(t, slave)
	check(t, enter(t, slave, termios.Cfmakeraw).Restore())
	equal(t, "after the inner Restore", kernelState(t, slave), cbreak)

	inner, unrelated := enter(t, slave, termios.Cfmakeraw), enter(t, other, termios.Cfmakeraw)
	check(t, errors.Join(outer.Restore(), inner.Restore()))
	equal(t, "after restoring out of order", kernelState(t, slave), cooked)
	equal(t, "ICANON on another terminal", kernelState(t, other).Lflag&unix.ICANON, 0)
	check(t, unrelated.Restore())
	equal(t, "that terminal restored", kernelState(t, other), cooked)
}

func TestRestoreAfterClose(t *testing.T) {
	t.Parallel()
	_, slave := openPTY(t)
	mode := enter(t, slave, termios.Cfmakeraw)
	check(t, slave.Close())
	wantError(t, "Restore", mode.Restore(), os.ErrClosed)
}
