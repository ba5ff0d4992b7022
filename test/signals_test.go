//go:build unix && !aix

package termios_test

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func init() {
	// This is a raw program with the options in args. The key z suspends it, and
	// r restores the terminal.
	roles["raw"] = func(args []string) {
		has := func(option string) bool { return slices.Contains(args, option) }
		if has("nested") {
			Must(termios.Enter(os.Stdin, termios.Cfmakecbreak))
		}
		mode := Must(termios.Enter(os.Stdin, termios.Cfmakeraw))
		if has("handle") {
			mode.HandleSignals()
			mode.HandleSignals()
		}
		// A Restore ends a waiting Suspend. A Read in the background before the exit would stop the job.
		var exiting atomic.Bool
		caught := make(chan os.Signal, 1)
		if has("catch") {
			signal.Notify(caught, syscall.SIGTSTP, syscall.SIGUSR1)
			go func() {
				for sig := range caught {
					if sig == syscall.SIGUSR1 {
						exiting.Store(true)
						MustDo(mode.Restore())
						os.Exit(7)
					}
					fmt.Print("caught SIGTSTP;")
				}
			}()
		}
		fmt.Print("ready;")
		for key := make([]byte, 1); Must(os.Stdin.Read(key)) == 1; fmt.Printf("did %s;", key) {
			switch key[0] {
			case 'z':
				if MustDo(mode.Suspend()); exiting.Load() {
					select {}
				}
			case 'r':
				MustDo(mode.Restore())
			}
		}
	}
}

func rawProgram(t *testing.T, options ...string) (sup *supervisor, raw unix.Termios) {
	t.Helper()
	sup = newSupervisor(t, "raw", options...)
	sup.prints("ready;")
	if raw = sup.settings(); raw.Lflag&unix.ISIG != 0 {
		t.Fatal("the terminal is not raw")
	}
	return sup, raw
}

func killedBy(sig syscall.Signal) string {
	if sig == syscall.SIGQUIT {
		return "exit 2" // after the runtime's goroutine dump
	}
	return fmt.Sprint("killed by ", int(sig))
}

func TestFatalSignals(t *testing.T) {
	t.Parallel()
	for _, sig := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		t.Run(sig.String(), func(t *testing.T) {
			if signal.Ignored(sig) {
				t.Skip("the tests were started with this signal ignored")
			}
			sup, _ := rawProgram(t, "handle", "nested")
			go func() { _, _ = io.Copy(io.Discard, sup.master) }()
			sup.signal(sig)
			sup.reports(killedBy(sig))
			Equal(t, "the terminal", sup.settings(), sup.cooked)
		})
	}
}

func TestSignalsAreLeftAloneUnlessAsked(t *testing.T) {
	t.Parallel()
	sup, raw := rawProgram(t)
	sup.signal(syscall.SIGTERM)
	sup.reports(killedBy(syscall.SIGTERM))
	Equal(t, "the terminal", sup.settings(), raw)
}

func TestSignalsAreAsBeforeAfterRestore(t *testing.T) {
	t.Parallel()
	sup, _ := rawProgram(t, "handle")
	sup.types("r")
	sup.prints("did r;")
	later := sup.ownSettings()
	sup.signal(syscall.SIGCONT)
	sup.keeps("after SIGCONT", later)
	sup.types("\x1a")
	sup.reports("stopped")
	sup.tell("foreground")
	sup.tell("continue")
	sup.signal(syscall.SIGTERM)
	sup.reports(killedBy(syscall.SIGTERM))
	Equal(t, "the terminal", sup.settings(), later)
}

func TestIgnoredSignalsStayIgnored(t *testing.T) {
	t.Parallel()
	sup, raw := rawProgram(t, "handle", "nohup")
	sup.signal(syscall.SIGHUP)
	sup.signal(syscall.SIGINT)
	sup.keeps("the terminal", raw)
	sup.types("a")
	sup.prints("did a;")
}

func TestContinueEntersTheModeAgain(t *testing.T) {
	t.Parallel()
	sup, raw := rawProgram(t, "handle")
	sup.signal(syscall.SIGSTOP)
	sup.reports("stopped")
	sup.ownSettings()
	sup.tell("foreground")
	sup.tell("continue")
	Eventually(t, "the terminal is raw", func() bool { return sup.settings() == raw })
}

func TestSuspend(t *testing.T) {
	t.Parallel()
	for _, option := range []string{"plain", "handle", "nested", "catch"} {
		t.Run(option, func(t *testing.T) {
			sup, raw := rawProgram(t, option)
			for range 3 {
				sup.types("z")
				sup.reports("stopped")
				Equal(t, "while stopped", sup.settings(), sup.cooked)
				sup.ownSettings()
				sup.tell("foreground")
				sup.tell("continue")
				Expect(t, sup.master, "did z;") // and no SIGTSTP for the program to react to
				Equal(t, "after fg", sup.settings(), raw)
			}
		})
	}
}

// suspendedInBackground is Ctrl-Z and then bg.
func suspendedInBackground(t *testing.T, option string) (sup *supervisor, raw, shells unix.Termios) {
	t.Helper()
	sup, raw = rawProgram(t, option)
	sup.types("z")
	sup.reports("stopped")
	shells = sup.ownSettings()
	sup.tell("continue")
	sup.keeps("in the background", shells)
	return sup, raw, shells
}

func TestSuspendWaitsForTheForeground(t *testing.T) {
	t.Parallel()
	sup, raw, _ := suspendedInBackground(t, "handle")
	ExpectNothing(t, sup.master)
	sup.tell("foreground") // with no SIGCONT, as bash does it
	sup.prints("did z;")
	Equal(t, "after fg", sup.settings(), raw)
}

func TestRestoreWhileSuspendedLeavesTheTerminal(t *testing.T) {
	t.Parallel()
	sup, _, shells := suspendedInBackground(t, "catch")
	sup.signal(syscall.SIGUSR1)
	sup.reports("exit 7")
	Equal(t, "the terminal", sup.settings(), shells)
}

func TestKillingASuspendedJob(t *testing.T) {
	t.Parallel()
	sup, _ := rawProgram(t, "handle")
	sup.types("z")
	sup.reports("stopped")
	shells := sup.ownSettings()
	sup.signal(syscall.SIGTERM)
	sup.tell("continue")
	sup.reports(killedBy(syscall.SIGTERM))
	Equal(t, "the terminal", sup.settings(), shells)
}

func TestSuspendWithoutAShell(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	StartSession(t, child("raw"), slave)
	Expect(t, master, "ready;")
	Write(t, master, "z")
	Expect(t, master, "did z;")
	Equal(t, "ICANON", KernelState(t, slave).Lflag&unix.ICANON, 0)
}

// The supervisor reads nothing, so what the job has left stays in the queue.
func TestFatalSignalDiscardsOnlyAHiddenLine(t *testing.T) {
	t.Parallel()
	for steps, discards := range map[string]bool{
		"hidden handle": true, "raw hidden handle": true, "raw handle hidden": true, "cooked handle set:-echo": true,
		"cooked handle": false, "cbreak handle": false, "hidden handle cbreak": false, "hidden on-term": false,
	} {
		t.Run(steps, func(t *testing.T) {
			t.Parallel()
			sup := newSupervisor(t, "steps", strings.Fields(steps+" say:ready sleep")...)
			sup.prints("READY;")
			sup.types("typed\n")
			WaitReadable(t, sup.slave)
			go func() { _, _ = io.Copy(io.Discard, sup.master) }()
			if sup.signal(syscall.SIGTERM); strings.HasSuffix(steps, "on-term") {
				sup.reports("exit 0")
			} else {
				sup.reports(killedBy(syscall.SIGTERM))
			}
			Equal(t, "the terminal", sup.settings(), sup.cooked)
			Equal(t, "discarded", Must(termios.InputQueued(sup.slave)) == 0, discards)
		})
	}
}

func TestFatalSignalLeavesAnotherJobsHiddenLine(t *testing.T) {
	t.Parallel()
	sup := newSupervisor(t, "steps", "hidden", "handle", "say:ready", "sleep")
	sup.prints("READY;")
	sup.signal(syscall.SIGSTOP)
	sup.reports("stopped")
	sup.types("another password\n")
	WaitReadable(t, sup.slave)
	sup.signal(syscall.SIGTERM)
	sup.tell("continue")
	sup.reports(killedBy(syscall.SIGTERM))
	Equal(t, "bytes left", Must(termios.InputQueued(sup.slave)), len("another password\n"))
}
