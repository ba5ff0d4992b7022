//go:build unix && !aix

package termios_test

import (
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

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

func TestSuspendedJobLeavesAnotherRawProgram(t *testing.T) {
	t.Parallel()
	for _, end := range []string{"handle", "on-term", "ignore-ttou on-term"} {
		t.Run(end, func(t *testing.T) {
			t.Parallel()
			inRealShells(t, 1, func(sh *Shell) {
				first := sh.Launch("$P raw " + end + " pid suspend sleep")
				sh.Shows(Prompt)
				sh.Command("bg")
				sh.Launch("$P raw pid line restore")
				raw := sh.State()
				Check(sh, syscall.Kill(first, syscall.SIGTERM))
				Eventually(sh, "the first job has ended", func() bool { return syscall.Kill(first, 0) == syscall.ESRCH })
				Equal(sh, "the second program's terminal", sh.State(), raw)
				sh.Command("")
			})
		})
	}
}

func TestSuspendInACommandSubstitution(t *testing.T) {
	t.Parallel()
	Tool(t, "bash")
	for _, first := range []string{"catch-tstp", ""} {
		sh := NewShell(t, "bash", child("steps"))
		sh.Command("PS1=$PS1 bash --norc --noprofile -i")
		sh.Press("v=$($P " + first + " raw suspend say:back restore)\n")
		if first != "" || !hasSignalControl() { // SIGSTOP has stopped the nested shell too
			sh.Shows(Prompt)
			sh.Press("fg\n")
		}
		sh.Shows("BACK;")
		sh.Shows(Prompt)
		sh.Command("exit")
	}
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

func TestSuspendWaitsForTheForeground(t *testing.T) {
	t.Parallel()
	sup, raw, _ := suspendedInBackground(t, "handle")
	ExpectNothing(t, sup.master)
	sup.tell("foreground") // with no SIGCONT, as bash does it
	sup.prints("did z;")
	Equal(t, "after fg", sup.settings(), raw)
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
