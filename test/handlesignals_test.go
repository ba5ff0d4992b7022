//go:build unix && !aix

package termios_test

import (
	"errors"
	"io"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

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

func TestContinuedJobLeavesASecondCopy(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *Shell) {
		sh.Launch("$P cbreak handle pid cue restore say:restored")
		sh.CtrlZ()
		sh.Command("stty echo icanon; bg") // as bash does by itself
		time.Sleep(2 * Moment)
		sh.Launch("$P cbreak pid line restore")
		cbreak := sh.State()
		sh.Cue()
		sh.Shows("RESTORED;")
		Equal(sh, "the second copy's terminal", sh.State(), cbreak)
		sh.Command("")
	})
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
