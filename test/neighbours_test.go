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
			inRealShells(t, 1, func(sh *realShell) {
				first := sh.start("$P raw " + end + " pid suspend sleep")
				sh.shows(prompt)
				sh.run("bg")
				sh.start("$P raw pid line restore")
				raw := sh.state()
				Check(sh, syscall.Kill(first, syscall.SIGTERM))
				Eventually(sh, "the first job has ended", func() bool { return syscall.Kill(first, 0) == syscall.ESRCH })
				Equal(sh, "the second program's terminal", sh.state(), raw)
				sh.run("")
			})
		})
	}
}

func TestInnerRestoreWaitsForTheForeground(t *testing.T) {
	t.Parallel()
	for name, other := range map[string]string{"beside another job": "$P pid line", "at the prompt": ""} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			inRealShells(t, 1, func(sh *realShell) {
				sh.press("$P raw say:raw cue cooked say:build cue restore say:built cue outer restore\n")
				sh.shows("RAW;")
				raw := sh.state()
				sh.cue()
				sh.shows("BUILD;")
				sh.ctrlZ()
				sh.run("bg")
				if other != "" {
					sh.start(other)
				}
				theirs := sh.state()
				sh.cue()
				sh.shows("BUILT;")
				sh.holds("in the background", theirs)
				if other != "" {
					sh.run("")
				}
				sh.press("fg\n")
				Eventually(sh, "the outer mode is in force", func() bool { return sh.state() == raw })
				sh.cue()
				sh.shows(prompt)
			})
		})
	}
}

func TestDeferredRestoresUndoAnInnerModeFromTheBackground(t *testing.T) {
	t.Parallel()
	needSignalControl(t, "a Go program cannot block SIGTTOU here")
	inRealShells(t, 1, func(sh *realShell) {
		atPrompt := sh.state()
		pid := sh.start("$P raw cbreak pid continued restore outer restore")
		Check(sh, syscall.Kill(pid, syscall.SIGSTOP))
		sh.prompts()
		sh.run("bg")
		sh.awaitEnd(pid)
		sh.wantUsable(atPrompt)
	})
}

func TestShellRestoresAfterItsJob(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "steps", "ignore-ttou", "cbreak", "job:set:raw", "restore")
	sh.reports("exit 0")
	Equal(t, "the terminal", sh.state(), sh.cooked)
}

func TestTakeForegroundBringsTheOuterModeAtOnce(t *testing.T) {
	t.Parallel()
	needSignalControl(t, "a Go program cannot block SIGTTOU here")
	sh := newShell(t, "steps", "raw", "cooked", "job:say:ran", "restore", "take", "set:noflsh", "say:set", "key")
	sh.shows("SET;")
	time.Sleep(Moment)
	Equal(t, "ICANON and NOFLSH", sh.state().Lflag&(unix.ICANON|unix.NOFLSH), unix.NOFLSH)
}

func TestContinuedJobLeavesASecondCopy(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *realShell) {
		sh.start("$P cbreak handle pid cue restore say:restored")
		sh.ctrlZ()
		sh.run("stty echo icanon; bg") // as bash does by itself
		time.Sleep(2 * Moment)
		sh.start("$P cbreak pid line restore")
		cbreak := sh.state()
		sh.cue()
		sh.shows("RESTORED;")
		Equal(sh, "the second copy's terminal", sh.state(), cbreak)
		sh.run("")
	})
}

func TestDevTTYIsTheSameTerminal(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "steps", "raw", "reopen", "restore")
	sh.reports("exit 0")
	Equal(t, "the terminal", sh.state(), sh.cooked)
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
	inRealShells(t, 1, func(sh *realShell) {
		sh.press("$P spawn:away catch-all orphaned background try\n")
		sh.shows("true;")
	})
}

func TestSuspendInACommandSubstitution(t *testing.T) {
	t.Parallel()
	Tool(t, "bash")
	for _, first := range []string{"catch-tstp", ""} {
		sh := newRealShell(t, "bash")
		sh.run("PS1=$PS1 bash --norc --noprofile -i")
		sh.press("v=$($P " + first + " raw suspend say:back restore)\n")
		if first != "" || !hasSignalControl() { // SIGSTOP has stopped the nested shell too
			sh.shows(prompt)
			sh.press("fg\n")
		}
		sh.shows("BACK;")
		sh.shows(prompt)
		sh.run("exit")
	}
}

func TestModesInASandbox(t *testing.T) {
	t.Parallel()
	if systemSteps["sandbox"] == nil {
		t.Skip("only Linux's seccomp and OpenBSD's pledge are tried")
	}
	inRealShells(t, 1, func(sh *realShell) {
		pid := sh.start("$P sandbox cbreak handle pid key restore say:restored")
		cbreak := sh.state()
		Equal(sh, "ICANON", cbreak.Lflag&unix.ICANON, 0)
		sh.ctrlZ()
		sh.run("stty sane")
		sh.press("fg\n")
		Eventually(sh, "the mode is entered again", func() bool { return sh.state() == cbreak })
		sh.press("\n")
		sh.shows("RESTORED;")
		sh.awaitEnd(pid)
	})
}
