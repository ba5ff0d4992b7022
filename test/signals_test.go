//go:build unix && !aix

package termios_test

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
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

func rawProgram(t *testing.T, options ...string) (sh *shell, raw unix.Termios) {
	t.Helper()
	sh = newShell(t, "raw", options...)
	sh.shows("ready;")
	if raw = sh.state(); raw.Lflag&unix.ISIG != 0 {
		t.Fatal("the terminal is not raw")
	}
	return sh, raw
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
			sh, _ := rawProgram(t, "handle", "nested")
			go func() { _, _ = io.Copy(io.Discard, sh.master) }()
			sh.kill(sig)
			sh.reports(killedBy(sig))
			Equal(t, "the terminal", sh.state(), sh.cooked)
		})
	}
}

func TestSignalsAreLeftAloneUnlessAsked(t *testing.T) {
	t.Parallel()
	sh, raw := rawProgram(t)
	sh.kill(syscall.SIGTERM)
	sh.reports(killedBy(syscall.SIGTERM))
	Equal(t, "the terminal", sh.state(), raw)
}

func TestSignalsAreAsBeforeAfterRestore(t *testing.T) {
	t.Parallel()
	sh, _ := rawProgram(t, "handle")
	sh.press("r")
	sh.shows("did r;")
	later := sh.ownSettings()
	sh.kill(syscall.SIGCONT)
	sh.holds("after SIGCONT", later)
	sh.press("\x1a")
	sh.reports("stopped")
	sh.tell("foreground")
	sh.tell("continue")
	sh.kill(syscall.SIGTERM)
	sh.reports(killedBy(syscall.SIGTERM))
	Equal(t, "the terminal", sh.state(), later)
}

func TestIgnoredSignalsStayIgnored(t *testing.T) {
	t.Parallel()
	sh, raw := rawProgram(t, "handle", "nohup")
	sh.kill(syscall.SIGHUP)
	sh.kill(syscall.SIGINT)
	sh.holds("the terminal", raw)
	sh.press("a")
	sh.shows("did a;")
}

func TestContinueEntersTheModeAgain(t *testing.T) {
	t.Parallel()
	sh, raw := rawProgram(t, "handle")
	sh.kill(syscall.SIGSTOP)
	sh.reports("stopped")
	sh.ownSettings()
	sh.tell("foreground")
	sh.tell("continue")
	Eventually(t, "the terminal is raw", func() bool { return sh.state() == raw })
}

func TestSuspend(t *testing.T) {
	t.Parallel()
	for _, option := range []string{"plain", "handle", "nested", "catch"} {
		t.Run(option, func(t *testing.T) {
			sh, raw := rawProgram(t, option)
			for range 3 {
				sh.press("z")
				sh.reports("stopped")
				Equal(t, "while stopped", sh.state(), sh.cooked)
				sh.ownSettings()
				sh.tell("foreground")
				sh.tell("continue")
				Expect(t, sh.master, "did z;") // and no SIGTSTP for the program to react to
				Equal(t, "after fg", sh.state(), raw)
			}
		})
	}
}

// suspendedInBackground is Ctrl-Z and then bg.
func suspendedInBackground(t *testing.T, option string) (sh *shell, raw, shells unix.Termios) {
	t.Helper()
	sh, raw = rawProgram(t, option)
	sh.press("z")
	sh.reports("stopped")
	shells = sh.ownSettings()
	sh.tell("continue")
	sh.holds("in the background", shells)
	return sh, raw, shells
}

func TestSuspendWaitsForTheForeground(t *testing.T) {
	t.Parallel()
	sh, raw, _ := suspendedInBackground(t, "handle")
	ExpectNothing(t, sh.master)
	sh.tell("foreground") // with no SIGCONT, as bash does it
	sh.shows("did z;")
	Equal(t, "after fg", sh.state(), raw)
}

func TestRestoreWhileSuspendedLeavesTheTerminal(t *testing.T) {
	t.Parallel()
	sh, _, shells := suspendedInBackground(t, "catch")
	sh.kill(syscall.SIGUSR1)
	sh.reports("exit 7")
	Equal(t, "the terminal", sh.state(), shells)
}

func TestKillingASuspendedJob(t *testing.T) {
	t.Parallel()
	sh, _ := rawProgram(t, "handle")
	sh.press("z")
	sh.reports("stopped")
	shells := sh.ownSettings()
	sh.kill(syscall.SIGTERM)
	sh.tell("continue")
	sh.reports(killedBy(syscall.SIGTERM))
	Equal(t, "the terminal", sh.state(), shells)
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
