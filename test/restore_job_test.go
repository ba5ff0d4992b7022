//go:build unix && !aix

package termios_test

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

// Restore on the controlling terminal, under job control. It must disturb neither the
// shell nor another job.

func TestRestoreNeverStops(t *testing.T) {
	t.Parallel()
	inRealShells(t, 10, func(sh *Shell) {
		pid := sh.Launch("$P cbreak handle pid continued restore")
		sh.CtrlZ()
		sh.Command("bg")
		sh.AwaitEnd(pid)
	})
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

func TestRestoreWhileSuspendedLeavesTheTerminal(t *testing.T) {
	t.Parallel()
	sup, _, shells := suspendedInBackground(t, "catch")
	sup.signal(syscall.SIGUSR1)
	sup.reports("exit 7")
	Equal(t, "the terminal", sup.settings(), shells)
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
