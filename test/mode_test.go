//go:build unix

package termios_test

import (
	"errors"
	"os"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func enter(t *testing.T, f *os.File, edit func(*termios.Termios)) *termios.Mode {
	t.Helper()
	mode, err := termios.Enter(f, edit)
	Check(t, err)
	return mode
}

func TestEnterAndRestoreKeepTypedInput(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	if PTYKeeps(31250, 74880) {
		Change(t, slave, Speeds(31250, 74880))
	}
	before := KernelState(t, slave)
	Write(t, master, "ahead")
	Expect(t, master, "ahead")
	mode := enter(t, slave, func(s *termios.Termios) { Check(t, s.Set("9600 raw -echo")) })
	Expect(t, slave, "ahead")

	Write(t, master, "later\n")
	WaitReadable(t, slave)
	Check(t, mode.Restore())
	Equal(t, "the kernel's state", KernelState(t, slave), before)
	Expect(t, slave, "later\n")
}

func TestRestoreActsOnce(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	before := KernelState(t, slave)
	mode := enter(t, slave, termios.Cfmakeraw)
	var restores []<-chan error
	for range 8 {
		restores = append(restores, Start(mode.Restore))
	}
	for _, done := range restores {
		Check(t, Await(t, done))
		Equal(t, "the kernel's state", KernelState(t, slave), before)
	}

	Change(t, slave, termios.Cfmakecbreak)
	later := KernelState(t, slave)
	Check(t, mode.Restore())
	mode.HandleSignals()
	WantRefusal(t, mode.Suspend(), "restored")
	Equal(t, "the kernel's state", KernelState(t, slave), later)
}

func TestNestedModes(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	_, other := OpenPTY(t)
	cooked := KernelState(t, slave)
	outer := enter(t, slave, termios.Cfmakecbreak)
	cbreak := KernelState(t, slave)
	Check(t, enter(t, slave, termios.Cfmakeraw).Restore())
	Equal(t, "after the inner Restore", KernelState(t, slave), cbreak)

	inner, unrelated := enter(t, slave, termios.Cfmakeraw), enter(t, other, termios.Cfmakeraw)
	Check(t, errors.Join(outer.Restore(), inner.Restore()))
	Equal(t, "after restoring out of order", KernelState(t, slave), cooked)
	Equal(t, "ICANON on another terminal", KernelState(t, other).Lflag&unix.ICANON, 0)
	Check(t, unrelated.Restore())
	Equal(t, "that terminal restored", KernelState(t, other), cooked)
}

func TestRestoreAfterClose(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	mode := enter(t, slave, termios.Cfmakeraw)
	Check(t, slave.Close())
	WantError(t, "Restore", mode.Restore(), os.ErrClosed)
}
