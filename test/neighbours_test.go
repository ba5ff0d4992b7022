//go:build unix && !aix

package termios_test

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// The tests in this file check that a mode disturbs no other program: not the
// shell, not another job, and not the rest of its own process.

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

func TestInnerRestoreWaitsForTheForeground(t *testing.T) {
	t.Parallel()
	for name, other := range map[string]string{"beside another job": "$P pid line", "at the prompt": ""} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			inRealShells(t, 1, func(sh *Shell) {
				sh.Press("$P raw say:raw cue cooked say:build cue restore say:built cue outer restore\n")
				sh.Shows("RAW;")
				raw := sh.State()
				sh.Cue()
				sh.Shows("BUILD;")
				sh.CtrlZ()
				sh.Command("bg")
				if other != "" {
					sh.Launch(other)
				}
				theirs := sh.State()
				sh.Cue()
				sh.Shows("BUILT;")
				sh.Holds("in the background", theirs)
				if other != "" {
					sh.Command("")
				}
				sh.Press("fg\n")
				Eventually(sh, "the outer mode is in force", func() bool { return sh.State() == raw })
				sh.Cue()
				sh.Shows(Prompt)
			})
		})
	}
}

func TestDeferredRestoresUndoAnInnerModeFromTheBackground(t *testing.T) {
	t.Parallel()
	needSignalControl(t, "a Go program cannot block SIGTTOU here")
	inRealShells(t, 1, func(sh *Shell) {
		atPrompt := sh.State()
		pid := sh.Launch("$P raw cbreak pid continued restore outer restore")
		Check(sh, syscall.Kill(pid, syscall.SIGSTOP))
		sh.Prompts()
		sh.Command("bg")
		sh.AwaitEnd(pid)
		wantUsable(sh, atPrompt)
	})
}

func TestShellRestoresAfterItsJob(t *testing.T) {
	t.Parallel()
	sup := newSupervisor(t, "steps", "ignore-ttou", "cbreak", "job:set:raw", "restore")
	sup.reports("exit 0")
	Equal(t, "the terminal", sup.settings(), sup.cooked)
}

func TestTakeForegroundBringsTheOuterModeAtOnce(t *testing.T) {
	t.Parallel()
	needSignalControl(t, "a Go program cannot block SIGTTOU here")
	sup := newSupervisor(t, "steps", "raw", "cooked", "job:say:ran", "restore", "take", "set:noflsh", "say:set", "key")
	sup.prints("SET;")
	time.Sleep(Moment)
	Equal(t, "ICANON and NOFLSH", sup.settings().Lflag&(unix.ICANON|unix.NOFLSH), unix.NOFLSH)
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

func TestDevTTYIsTheSameTerminal(t *testing.T) {
	t.Parallel()
	sup := newSupervisor(t, "steps", "raw", "reopen", "restore")
	sup.reports("exit 0")
	Equal(t, "the terminal", sup.settings(), sup.cooked)
}

func TestRestoreOfDevTTYAfterAHangup(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "other systems go on answering after a hangup, or use other errnos")
	master, slave := OpenPTY(t)
	replies, theirs, err := os.Pipe()
	Check(t, err)
	cmd := child("hangup")
	cmd.ExtraFiles = []*os.File{theirs}
	StartSession(t, cmd, slave)
	ExpectSoon(t, master, "ready;")
	Check(t, errors.Join(theirs.Close(), master.Close()))
	Expect(t, replies, "tcsetattr /dev/tty: input/output error;")
	Check(t, replies.Close())
}

func init() {
	roles["hangup"] = func([]string) {
		hungUp := make(chan os.Signal, 1)
		signal.Notify(hungUp, syscall.SIGHUP)
		mode := Must(termios.Enter(Must(termios.Open("/dev/tty")), termios.Cfmakeraw))
		say("ready")
		<-hungUp
		Must(fmt.Fprint(os.NewFile(3, "replies"), mode.Restore(), ";"))
	}
}

func TestOrphanThatCatchesEverySignalCannotEnter(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "netbsd" {
		t.Skip("NetBSD lets an orphaned job change the terminal")
	}
	inRealShells(t, 1, func(sh *Shell) {
		sh.Press("$P spawn:away catch-all orphaned background try\n")
		sh.Shows("true;")
	})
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

func TestModesInASandbox(t *testing.T) {
	t.Parallel()
	if systemSteps["sandbox"] == nil {
		t.Skip("only Linux's seccomp and OpenBSD's pledge are tried")
	}
	inRealShells(t, 1, func(sh *Shell) {
		pid := sh.Launch("$P sandbox cbreak handle pid key restore say:restored")
		cbreak := sh.State()
		Equal(sh, "ICANON", cbreak.Lflag&unix.ICANON, 0)
		sh.CtrlZ()
		sh.Command("stty sane")
		sh.Press("fg\n")
		Eventually(sh, "the mode is entered again", func() bool { return sh.State() == cbreak })
		sh.Press("\n")
		sh.Shows("RESTORED;")
		sh.AwaitEnd(pid)
	})
}
