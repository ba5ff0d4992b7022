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
	inRealShells(t, 10, func(sh *realShell) {
		pid := sh.start("$P cbreak handle pid continued restore")
		sh.ctrlZ()
		sh.run("bg")
		sh.awaitEnd(pid)
	})
}

func TestFirstKillEndsAStoppedJob(t *testing.T) {
	t.Parallel()
	for _, handler := range []string{"handle", "on-term"} {
		t.Run(handler, func(t *testing.T) {
			t.Parallel()
			inRealShells(t, 5, func(sh *realShell) {
				pid := sh.start("$P cbreak " + handler + " pid continued restore sleep")
				sh.ctrlZ()
				sh.kill()
				sh.awaitEnd(pid)
			})
		})
	}
}

func TestFirstKillEndsACancellableRead(t *testing.T) {
	t.Parallel()
	inRealShells(t, 2, func(sh *realShell) {
		pid := sh.start("$P cbreak handle pid cancellable-key")
		time.Sleep(2 * Moment) // for the Read to start waiting
		sh.ctrlZ()
		if runtime.GOOS == "solaris" || runtime.GOOS == "illumos" {
			// An event port would keep the news of a typed command for the stopped job.
			Check(sh, errors.Join(syscall.Kill(pid, syscall.SIGTERM), syscall.Kill(pid, syscall.SIGCONT)))
		} else {
			sh.kill()
		}
		time.Sleep(time.Second) // typing just now would wake the Read
		sh.awaitEnd(pid)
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
				inRealShells(t, 2, func(sh *realShell) {
					pid := sh.start("$P cbreak " + handler + " pid continued " + call + " sleep")
					sh.ctrlZ()
					sh.run("bg")
					sh.awaitStop()
					if sh.kill(); call == "suspend" { // which waits outside the kernel
						sh.awaitEnd(pid)
					}
					Eventually(sh, "the job has ended", func() bool {
						sh.run("fg; cat </dev/null")
						return syscall.Kill(pid, 0) == syscall.ESRCH
					})
				})
			})
		}
	}
}

func TestEnterReadsInTheForeground(t *testing.T) {
	t.Parallel()
	inRealShells(t, 2, func(sh *realShell) {
		// Like a line editor's settings, but whichever shell it is, and at any moment.
		sh.run("stty -echo -icrnl; $P raw restore say:name line &")
		sh.awaitStop()
		sh.press("stty echo icrnl; fg\n")
		sh.shows("NAME;")
		Equal(sh, "the terminal", sh.state(), sh.cooked)
		sh.press("go\r")
		sh.shows("go\r\nread GO")
	})
}

// OpenBSD's kernel gives such a call up if the stop has lasted a second.
func TestStoppedCallGoesOnAfterFg(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *realShell) {
		sh.run("$P flush say:flushed &")
		sh.awaitStop()
		time.Sleep(1200 * time.Millisecond)
		sh.press("fg\n")
		sh.shows("FLUSHED;")
	})
}

func TestIgnoringSIGTTOUGoesAhead(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *realShell) {
		sh.press("$P ignore-ttou cbreak say:entered restore & wait\n")
		sh.shows("ENTERED;")
		sh.shows(prompt)
		sh.press("(trap '' TTOU; exec $P cbreak say:inherited restore) & wait\n")
		sh.shows("INHERITED;")
	})
}

func TestOrphanCannotEnter(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "netbsd" {
		t.Skip("NetBSD lets an orphaned job change the terminal")
	}
	inRealShells(t, 1, func(sh *realShell) {
		sh.press("$P spawn:away orphaned background try\n")
		sh.shows("true;")
	})
}

// A shell without a line editor leaves the terminal as the job had it. bash has
// put its own settings in place, and those must stay.
func (sh *realShell) wantUsable(atPrompt unix.Termios) {
	sh.Helper()
	Eventually(sh, "the terminal is as at the first prompt", func() bool { return sh.state() == atPrompt })
}

func TestKilledJobRestoresFromTheBackground(t *testing.T) {
	t.Parallel()
	for _, first := range []string{"cbreak", "ignore-ttou cbreak"} {
		t.Run(first, func(t *testing.T) {
			t.Parallel()
			inRealShells(t, 5, func(sh *realShell) {
				atPrompt := sh.state()
				pid := sh.start("$P " + first + " handle set:echok cbreak pid sleep")
				sh.ctrlZ()
				whileStopped := sh.state()
				sh.kill()
				sh.awaitEnd(pid)
				if hasSignalControl() || first != "cbreak" {
					sh.wantUsable(atPrompt)
				} else { // a write would have stopped the job
					Equal(sh, "the terminal", sh.state(), whileStopped)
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
			inRealShells(t, 5, func(sh *realShell) {
				atPrompt := sh.state()
				pid := sh.start("$P spawn " + steps)
				cbreak := sh.state()
				sh.press("\x03")
				sh.shows(prompt)
				if sh.name == "bash" { // whose editor can start between the job's check and its write
					Eventually(sh, "the terminal is as bash or Restore set it", func() bool {
						now := sh.state()
						return now == atPrompt || now == sh.cooked
					})
					return
				}
				if !sh.edits && hasSignalControl() {
					sh.wantUsable(atPrompt)
					return
				}
				Eventually(sh, "the job has ended", func() bool { return syscall.Kill(pid, 0) == syscall.ESRCH })
				Eventually(sh, "the terminal is as the shell or the job set it", func() bool {
					now := sh.state()
					if sh.edits { // as with bash
						return now == atPrompt || now == sh.cooked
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
	sh := newRealShell(t, "bash")
	atPrompt := sh.state()
	sh.start("$P spawn cbreak on-int pid cue restore say:restored")
	sh.press("\x03")
	sh.shows(prompt)
	sh.wantUsable(atPrompt)
	sh.cue()
	sh.shows("RESTORED;")
	Equal(sh, "the terminal", sh.state(), atPrompt)
}

func TestOwnHandlerGetsTheSignalTwice(t *testing.T) {
	t.Parallel()
	if signal.Ignored(syscall.SIGINT) {
		t.Skip("the tests were started with SIGINT ignored")
	}
	inRealShells(t, 1, func(sh *realShell) {
		sh.start("$P cbreak handle on-int pid line")
		sh.press("\x03")
		sh.shows("interrupted;")
		sh.shows("interrupted;")
		Equal(sh, "the terminal", sh.state(), sh.cooked)
		sh.press("on\r")
		sh.shows("read ON")
	})
}

func TestEveryNameOfTheTerminalNests(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *realShell) {
		sh.start("$P aliases pid line")
		Equal(sh, "the terminal", sh.state(), sh.cooked)
		sh.run("")
	})
}

func TestContinueLeavesOtherTerminals(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *realShell) {
		_, port := OpenPTY(sh)
		sh.start("$P port:" + port.Name() + " handle cbreak handle pid continued say:back key restore")
		cbreak := sh.state()
		sh.ctrlZ()
		sh.run("stty sane")
		sh.press("fg\n")
		sh.shows("BACK;")
		Eventually(sh, "the mode is entered again", func() bool { return sh.state() == cbreak })
		time.Sleep(Moment)
		Equal(sh, "the port's speeds", KernelSpeeds(sh, port), [2]termios.Speed{38400, 38400})
		sh.run("")
	})
}

func TestSuspendOfAPortBringsBothBack(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *realShell) {
		_, port := OpenPTY(sh)
		sh.start("$P cbreak handle port:" + port.Name() + " pid key suspend say:back key")
		cbreak := sh.state()
		sh.press("z")
		sh.shows(prompt)
		sh.run("stty sane")
		sh.press("fg\n")
		sh.shows("BACK;")
		Equal(sh, "the port's speeds", KernelSpeeds(sh, port), [2]termios.Speed{38400, 38400})
		Eventually(sh, "the mode is entered again", func() bool { return sh.state() == cbreak })
		sh.run("")
	})
}

// suspends checks a command whose steps end in suspendSteps.
func (sh *realShell) suspends(command string) {
	sh.Helper()
	sh.press(command + "\n")
	sh.shows("READY;")
	inForce := sh.state()
	sh.press("z")
	sh.prompts()
	sh.awaitStop()
	atPrompt := sh.state()
	time.Sleep(4 * Moment) // a process 1 runs on, and must keep off the terminal
	Equal(sh, "while stopped", sh.state(), atPrompt)
	sh.press("fg\n")
	sh.shows("BACK;")
	Equal(sh, "after fg", sh.state(), inForce)
	sh.press("q")
	sh.shows(prompt)
}

const suspendSteps = " raw handle set:noflsh say:ready key suspend say:back key restore"

func TestSuspendBringsBackWhatWasInForce(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *realShell) { sh.suspends("$P" + suspendSteps) })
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
	inRealShells(t, 1, func(sh *realShell) {
		pid := sh.start("$P cbreak key suspend restore | $P on-tstp pid eof")
		sh.press("z\n")
		sh.shows("tidied;")
		sh.shows(prompt)
		sh.run("fg")
		sh.awaitEnd(pid)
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
		inRealShells(t, 1, func(sh *realShell) {
			sh.press("$P spawn:away ignore-ttou cbreak orphaned background suspend say:back restore\n")
			sh.shows("BACK;")
		})
	})
}

func TestTakeForeground(t *testing.T) {
	t.Parallel()
	needSignalControl(t, "a Go program cannot block SIGTTOU here")
	sh := newShell(t, "take-foreground")
	sh.shows("lost: true; back: true;")
	sh.shows("a later child is stopped: true;")
	sh.reports("exit 0")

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
