//go:build unix && !aix

package termios_test

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestRestoreNeverStops(t *testing.T) {
	t.Parallel()
	inRealShells(t, 10, func(sh *Shell) {
		pid := sh.Launch("$P cbreak handle pid continued restore")
		sh.CtrlZ()
		sh.Command("bg")
		sh.AwaitEnd(pid)
	})
}

func TestFirstKillEndsAStoppedJob(t *testing.T) {
	t.Parallel()
	for _, handler := range []string{"handle", "on-term"} {
		t.Run(handler, func(t *testing.T) {
			t.Parallel()
			inRealShells(t, 5, func(sh *Shell) {
				pid := sh.Launch("$P cbreak " + handler + " pid continued restore sleep")
				sh.CtrlZ()
				sh.Kill()
				sh.AwaitEnd(pid)
			})
		})
	}
}

func TestFirstKillEndsACancellableRead(t *testing.T) {
	t.Parallel()
	inRealShells(t, 2, func(sh *Shell) {
		pid := sh.Launch("$P cbreak handle pid cancellable-key")
		time.Sleep(2 * Moment) // for the Read to start waiting
		sh.CtrlZ()
		if runtime.GOOS == "solaris" || runtime.GOOS == "illumos" {
			// An event port would keep the news of a typed command for the stopped job.
			Check(sh, errors.Join(syscall.Kill(pid, syscall.SIGTERM), syscall.Kill(pid, syscall.SIGCONT)))
		} else {
			sh.Kill()
		}
		time.Sleep(time.Second) // typing just now would wake the Read
		sh.AwaitEnd(pid)
	})
}

// The kernel restarts the call when kill continues the job, and may stop the job
// again before its handler has run.
func TestKilledJobInAnyCallEndsAtTheNextFg(t *testing.T) {
	t.Parallel()
	for _, call := range []string{"raw", "suspend", "set:-isig", "flush"} {
		for _, handler := range []string{"handle", "on-term"} {
			t.Run(call+"/"+handler, func(t *testing.T) {
				t.Parallel()
				inRealShells(t, 2, func(sh *Shell) {
					pid := sh.Launch("$P cbreak " + handler + " pid continued " + call + " sleep")
					sh.CtrlZ()
					sh.Command("bg")
					sh.AwaitStop()
					if sh.Kill(); call == "suspend" { // which waits outside the kernel
						sh.AwaitEnd(pid)
					}
					Eventually(sh, "the job has ended", func() bool {
						sh.Command("fg; cat </dev/null")
						return syscall.Kill(pid, 0) == syscall.ESRCH
					})
				})
			})
		}
	}
}

func TestEnterReadsInTheForeground(t *testing.T) {
	t.Parallel()
	inRealShells(t, 2, func(sh *Shell) {
		// Like a line editor's settings, but whichever shell it is, and at any moment.
		sh.Command("stty -echo -icrnl; $P raw restore say:name line &")
		sh.AwaitStop()
		sh.Press("stty echo icrnl; fg\n")
		sh.Shows("NAME;")
		Equal(sh, "the terminal", sh.State(), sh.Cooked)
		sh.Press("go\r")
		sh.Shows("go\r\nread GO")
	})
}

// OpenBSD's kernel gives such a call up if the stop has lasted a second.
func TestStoppedCallGoesOnAfterFg(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *Shell) {
		sh.Command("$P flush say:flushed &")
		sh.AwaitStop()
		time.Sleep(1200 * time.Millisecond)
		sh.Press("fg\n")
		sh.Shows("FLUSHED;")
	})
}

func TestIgnoringSIGTTOUGoesAhead(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *Shell) {
		sh.Press("$P ignore-ttou cbreak say:entered restore & wait\n")
		sh.Shows("ENTERED;")
		sh.Shows(Prompt)
		sh.Press("(trap '' TTOU; exec $P cbreak say:inherited restore) & wait\n")
		sh.Shows("INHERITED;")
	})
}

func TestOrphanCannotEnter(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "netbsd" {
		t.Skip("NetBSD lets an orphaned job change the terminal")
	}
	inRealShells(t, 1, func(sh *Shell) {
		sh.Press("$P spawn:away orphaned background try\n")
		sh.Shows("true;")
	})
}

// A shell without a line editor leaves the terminal as the job had it. bash has
// put its own settings in place, and those must stay.
func wantUsable(sh *Shell, atPrompt unix.Termios) {
	sh.Helper()
	Eventually(sh, "the terminal is as at the first prompt", func() bool { return sh.State() == atPrompt })
}

func TestKilledJobRestoresFromTheBackground(t *testing.T) {
	t.Parallel()
	for _, first := range []string{"cbreak", "ignore-ttou cbreak"} {
		t.Run(first, func(t *testing.T) {
			t.Parallel()
			inRealShells(t, 5, func(sh *Shell) {
				atPrompt := sh.State()
				pid := sh.Launch("$P " + first + " handle set:echok cbreak pid sleep")
				sh.CtrlZ()
				whileStopped := sh.State()
				sh.Kill()
				sh.AwaitEnd(pid)
				if hasSignalControl() || first != "cbreak" {
					wantUsable(sh, atPrompt)
				} else { // a write would have stopped the job
					Equal(sh, "the terminal", sh.State(), whileStopped)
				}
			})
		})
	}
}

func TestCtrlCUnderAParent(t *testing.T) {
	t.Parallel()
	if signal.Ignored(syscall.SIGINT) {
		t.Skip("the tests were started with SIGINT ignored")
	}
	// The second is the order that the race can take: the shell is back first.
	for _, steps := range []string{"cbreak handle pid sleep", "cbreak on-int pid background restore"} {
		t.Run(steps, func(t *testing.T) {
			inRealShells(t, 5, func(sh *Shell) {
				atPrompt := sh.State()
				pid := sh.Launch("$P spawn " + steps)
				cbreak := sh.State()
				sh.Press("\x03")
				sh.Shows(Prompt)
				if sh.Kind == "bash" { // whose editor can start between the job's check and its write
					Eventually(sh, "the terminal is as bash or Restore set it", func() bool {
						now := sh.State()
						return now == atPrompt || now == sh.Cooked
					})
					return
				}
				if !sh.Edits && hasSignalControl() {
					wantUsable(sh, atPrompt)
					return
				}
				Eventually(sh, "the job has ended", func() bool { return syscall.Kill(pid, 0) == syscall.ESRCH })
				Eventually(sh, "the terminal is as the shell or the job set it", func() bool {
					now := sh.State()
					if sh.Edits { // as with bash
						return now == atPrompt || now == sh.Cooked
					}
					return now == atPrompt || now == cbreak // the job cannot write from the background
				})
			})
		})
	}
}

// This is the test above without its race: the editor has started before Restore checks.
func TestCtrlCUnderAParentLeavesTheLineEditor(t *testing.T) {
	t.Parallel()
	if signal.Ignored(syscall.SIGINT) {
		t.Skip("the tests were started with SIGINT ignored")
	}
	sh := NewShell(t, "bash", child("steps"))
	atPrompt := sh.State()
	sh.Launch("$P spawn cbreak on-int pid cue restore say:restored")
	sh.Press("\x03")
	sh.Shows(Prompt)
	wantUsable(sh, atPrompt)
	sh.Cue()
	sh.Shows("RESTORED;")
	Equal(sh, "the terminal", sh.State(), atPrompt)
}

func TestOwnHandlerGetsTheSignalTwice(t *testing.T) {
	t.Parallel()
	if signal.Ignored(syscall.SIGINT) {
		t.Skip("the tests were started with SIGINT ignored")
	}
	inRealShells(t, 1, func(sh *Shell) {
		sh.Launch("$P cbreak handle on-int pid line")
		sh.Press("\x03")
		sh.Shows("interrupted;")
		sh.Shows("interrupted;")
		Equal(sh, "the terminal", sh.State(), sh.Cooked)
		sh.Press("on\r")
		sh.Shows("read ON")
	})
}

func TestEveryNameOfTheTerminalNests(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *Shell) {
		sh.Launch("$P aliases pid line")
		Equal(sh, "the terminal", sh.State(), sh.Cooked)
		sh.Command("")
	})
}

func TestContinueLeavesOtherTerminals(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *Shell) {
		_, port := OpenPTY(sh)
		sh.Launch("$P port:" + port.Name() + " handle cbreak handle pid continued say:back key restore")
		cbreak := sh.State()
		sh.CtrlZ()
		sh.Command("stty sane")
		sh.Press("fg\n")
		sh.Shows("BACK;")
		Eventually(sh, "the mode is entered again", func() bool { return sh.State() == cbreak })
		time.Sleep(Moment)
		Equal(sh, "the port's speeds", KernelSpeeds(sh, port), [2]termios.Speed{38400, 38400})
		sh.Command("")
	})
}

func TestSuspendOfAPortBringsBothBack(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *Shell) {
		_, port := OpenPTY(sh)
		sh.Launch("$P cbreak handle port:" + port.Name() + " pid key suspend say:back key")
		cbreak := sh.State()
		sh.Press("z")
		sh.Shows(Prompt)
		sh.Command("stty sane")
		sh.Press("fg\n")
		sh.Shows("BACK;")
		Equal(sh, "the port's speeds", KernelSpeeds(sh, port), [2]termios.Speed{38400, 38400})
		Eventually(sh, "the mode is entered again", func() bool { return sh.State() == cbreak })
		sh.Command("")
	})
}

// suspends checks a command whose steps end in suspendSteps.
func suspends(sh *Shell, command string) {
	sh.Helper()
	sh.Press(command + "\n")
	sh.Shows("READY;")
	inForce := sh.State()
	sh.Press("z")
	sh.Prompts()
	sh.AwaitStop()
	atPrompt := sh.State()
	time.Sleep(4 * Moment) // a process 1 runs on, and must keep off the terminal
	Equal(sh, "while stopped", sh.State(), atPrompt)
	sh.Press("fg\n")
	sh.Shows("BACK;")
	Equal(sh, "after fg", sh.State(), inForce)
	sh.Press("q")
	sh.Shows(Prompt)
}

const suspendSteps = " raw handle set:noflsh say:ready key suspend say:back key restore"

func TestSuspendBringsBackWhatWasInForce(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *Shell) { suspends(sh, "$P"+suspendSteps) })
}

// hasSignalControl reports whether pure Go can block a signal and learn its action.
func hasSignalControl() bool {
	return !slices.Contains([]string{"openbsd", "solaris", "illumos", "aix"}, runtime.GOOS)
}

func needSignalControl(t *testing.T, why string) {
	t.Helper()
	if !hasSignalControl() {
		t.Skip(why)
	}
}

func TestSuspendLetsAPagerTidyUp(t *testing.T) {
	t.Parallel()
	needSignalControl(t, "Suspend sends SIGSTOP here")
	inRealShells(t, 1, func(sh *Shell) {
		pid := sh.Launch("$P cbreak key suspend restore | $P on-tstp pid eof")
		sh.Press("z\n")
		sh.Shows("tidied;")
		sh.Shows(Prompt)
		sh.Command("fg")
		sh.AwaitEnd(pid)
	})
}

func TestSuspendInAnOrphanedGroup(t *testing.T) {
	t.Parallel()
	needSignalControl(t, "Suspend sends SIGSTOP here")
	t.Run("foreground", func(t *testing.T) {
		master, slave := OpenPTY(t)
		StartSession(t, child("steps", strings.Fields("spawn:job spawn:away orphaned raw suspend say:back key")...), slave)
		ExpectSoon(t, master, "BACK;")
		Equal(t, "ICANON", KernelState(t, slave).Lflag&unix.ICANON, 0)
		Write(t, master, "q")
	})
	t.Run("background", func(t *testing.T) {
		inRealShells(t, 1, func(sh *Shell) {
			sh.Press("$P spawn:away ignore-ttou cbreak orphaned background suspend say:back restore\n")
			sh.Shows("BACK;")
		})
	})
}

func TestTakeForeground(t *testing.T) {
	t.Parallel()
	needSignalControl(t, "a Go program cannot block SIGTTOU here")
	sup := newSupervisor(t, "take-foreground")
	sup.prints("lost: true; back: true;")
	sup.prints("a later child is stopped: true;")
	sup.reports("exit 0")

	_, slave := OpenPTY(t)
	WantError(t, "on another terminal", termios.TakeForeground(slave), unix.ENOTTY)
}

func init() {
	roles["take-foreground"] = func([]string) {
		editor := child("steps")
		editor.Stdin, editor.SysProcAttr = os.Stdin, &syscall.SysProcAttr{Foreground: true}
		MustDo(editor.Run())
		lost := !inForeground()
		MustDo(termios.TakeForeground(os.Stdin))
		fmt.Printf("lost: %t; back: %t;", lost, inForeground())

		// It would not be if it had inherited an ignored or blocked SIGTTOU.
		later := child("steps", "set:echo")
		later.Stdin, later.SysProcAttr = os.Stdin, &syscall.SysProcAttr{Setpgid: true}
		MustDo(later.Start())
		fmt.Printf("a later child is stopped: %t;", (&jobStatus{pid: later.Process.Pid}).await().Stopped())
		_ = later.Process.Kill() // it may have ended
	}
}
