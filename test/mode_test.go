//go:build unix

package termios_test

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"syscall"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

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

func TestModeThatWasNeverEntered(t *testing.T) {
	t.Parallel()
	failed, err := termios.Enter(-1, termios.Cfmakeraw)
	WantError(t, "Enter", err, unix.EBADF)
	for _, mode := range []*termios.Mode{failed, new(termios.Mode)} {
		mode.HandleSignals()
		WantRefusal(t, mode.Suspend(), "Mode")
		Check(t, mode.Restore())
	}
}

func TestEnterSaysWhichStepFailed(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "the bad settings are Linux's speed bits")
	_, slave := OpenPTY(t)
	before := KernelState(t, slave)
	for op, err := range map[string]error{
		"tcgetattr": ErrorOf(termios.Enter(-1, termios.Cfmakeraw)),
		"tcsetattr": ErrorOf(termios.Enter(slave, func(s *termios.Termios) { s.MakeRaw(); s.Cflag |= SpeedBits })),
	} {
		if pathErr := new(os.PathError); !errors.As(err, &pathErr) || pathErr.Op != op {
			t.Errorf("got error %v, want one of %s", err, op)
		}
	}
	Equal(t, "the kernel's state", KernelState(t, slave), before)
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

func TestBalancedModesFromGoroutines(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	cooked := KernelState(t, slave)
	pair := func() error {
		mode, err := termios.Enter(slave, func(s *termios.Termios) { runtime.Gosched(); s.MakeRaw() })
		return errors.Join(err, mode.Restore())
	}
	for range 500 {
		other := Start(pair)
		Check(t, errors.Join(pair(), Await(t, other)))
		if KernelState(t, slave) != cooked {
			t.Fatal("the terminal is left raw")
		}
	}
}

func TestModesNestPerTerminal(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	cooked := KernelState(t, slave)
	modes := []*termios.Mode{
		enter(t, slave, termios.Cfmakecbreak), Must(termios.Enter(Number(t, slave), termios.Cfmakeraw)),
		enter(t, open(t, slave.Name()), termios.Cfmakeraw),
	}
	if runtime.GOOS == "linux" && Emulator == "" || runtime.GOOS == "freebsd" { // elsewhere a master is a device apart
		modes = append(modes, enter(t, master, termios.Cfmakeraw))
	}
	for _, mode := range modes {
		Check(t, mode.Restore())
		Equal(t, "the kernel's state", KernelState(t, slave), cooked)
	}
}

func TestTwoMastersAreTwoTerminals(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "solaris" || runtime.GOOS == "illumos" {
		t.Skip("a master is no terminal here")
	}
	masterA, _ := OpenPTY(t)
	masterB, slaveB := OpenPTY(t)
	cooked := KernelState(t, slaveB)
	a, b := enter(t, masterA, termios.Cfmakeraw), enter(t, masterB, termios.Cfmakeraw)
	Check(t, a.Restore())
	Equal(t, "ICANON on the second", KernelState(t, slaveB).Lflag&unix.ICANON, 0)
	Check(t, b.Restore())
	Equal(t, "the second, restored", KernelState(t, slaveB), cooked)
}

// Not in parallel, so that the new pty gets the old one's descriptor and path.
func TestRestoreAfterTheNumberIsReused(t *testing.T) {
	if slices.Contains([]string{"solaris", "illumos", "aix"}, runtime.GOOS) {
		t.Skip("a pty that takes over another's path is not told apart here")
	}
	highNumber := func(f *os.File) int { return Must(unix.FcntlInt(uintptr(Number(t, f)), unix.F_DUPFD, 200)) }
	for _, enterAgain := range []bool{false, true} {
		master, slave := OpenPTY(t)
		Change(t, slave, Speeds(300, 300))
		fd := highNumber(slave)
		old := Must(termios.Enter(fd, termios.Cfmakeraw))
		Check(t, errors.Join(unix.Close(fd), slave.Close(), master.Close()))

		_, slave = OpenPTY(t)
		Equal(t, "the new descriptor", highNumber(slave), fd)
		cooked := KernelState(t, slave)
		var current *termios.Mode
		if enterAgain {
			current = Must(termios.Enter(fd, termios.Cfmakecbreak))
		}
		want := KernelState(t, slave)
		WantError(t, "Restore", old.Restore(), unix.EBADF)
		Equal(t, "the new terminal", KernelState(t, slave), want)
		Check(t, errors.Join(old.Restore(), current.Restore()))
		Equal(t, "after its own Restore", KernelState(t, slave), cooked)
		Check(t, unix.Close(fd))
	}
}

func TestChangeMayUseTheTerminal(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	cooked := KernelState(t, slave)
	outer := enter(t, slave, termios.Cfmakeraw)
	mode := enter(t, slave, func(s *termios.Termios) {
		Check(t, outer.Restore())
		s.Lflag &^= termios.ECHO
	})
	Equal(t, "Lflag", KernelState(t, slave).Lflag, cooked.Lflag&^unix.ECHO)
	Check(t, mode.Restore())
	Equal(t, "the kernel's state", KernelState(t, slave), cooked)

	toggle := func(s *termios.Termios) { s.Lflag ^= termios.ECHO }
	Check(t, enter(t, slave, func(*termios.Termios) { Change(t, slave, toggle) }).Restore())
}

// A shell that turns ICANON back on leaves PENDIN set on macOS and most BSDs.
func TestRestoreDoesNotShowAPassword(t *testing.T) {
	t.Parallel()
	noEcho := func(s *termios.Termios) { s.Lflag &^= termios.ECHO }
	for name, prompt := range map[string]func(*os.File) (restore func() error){
		"Enter": func(f *os.File) func() error { return enter(t, f, noEcho).Restore },
		"SetAttr": func(f *os.File) func() error {
			saved := GetAttr(t, f)
			Change(t, f, noEcho)
			return func() error { return termios.SetAttr(f, termios.TCSANOW, saved) }
		},
	} {
		t.Run(name, func(t *testing.T) {
			master, slave := OpenPTY(t)
			Check(t, enter(t, slave, termios.Cfmakecbreak).Restore())
			restore := prompt(slave)
			Write(t, master, "secret")
			ExpectNothing(t, master)
			Check(t, restore())
			ExpectNothing(t, slave) // a read is what has the kernel echo again
			Write(t, master, "\n")
			Expect(t, master, "\r\n")
			Expect(t, slave, "secret\n")
		})
	}
}

// It is not parallel, because its child would inherit the copies that other tests make.
func TestModeLeavesNoDescriptorToExec(t *testing.T) {
	_, slave := OpenPTY(t)
	count := func(how string) string {
		cmd := child("exec", how)
		cmd.Stdin = slave
		return Succeed(t, cmd)
	}
	Equal(t, "open descriptors after Exec", count("in a mode"), count("plainly"))
}

func init() {
	roles["exec"] = func(args []string) {
		switch args[0] {
		case "count":
			fmt.Print(OpenDescriptors())
			return
		case "in a mode":
			Must(termios.Enter(0, termios.Cfmakecbreak))
		}
		next := child("exec", "count")
		MustDo(syscall.Exec(next.Path, next.Args, os.Environ()))
	}
}
