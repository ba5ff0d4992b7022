//go:build unix && !aix

package termios_test

import (
	"runtime"
	"syscall"
	"testing"
	"time"

	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// Enter on the controlling terminal, under job control.

func TestBackgroundJobIsStopped(t *testing.T) {
	t.Parallel()
	sup := newSupervisor(t, "whoami")
	sup.prints(";")
	sup.signal(syscall.SIGSTOP)
	sup.reports("stopped")
	sup.signal(syscall.SIGWINCH)
	sup.tell("continue")
	if StopNeedsSIGURG {
		Eventually(t, "the shell has news", func() bool {
			sup.signal(syscall.SIGURG)
			ready, _ := unix.Poll([]unix.PollFd{{Fd: int32(Number(t, sup.events)), Events: unix.POLLIN}}, 50)
			return ready > 0
		})
	}
	sup.reports("stopped") // by SIGTTOU, in Enter
	Equal(t, "the terminal", sup.settings(), sup.cooked)
	sup.tell("foreground")
	sup.tell("continue")
	Eventually(t, "Enter goes through", func() bool { return sup.settings() != sup.cooked })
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

func TestEveryNameOfTheTerminalNests(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *Shell) {
		sh.Launch("$P aliases pid line")
		Equal(sh, "the terminal", sh.State(), sh.Cooked)
		sh.Command("")
	})
}

func TestDevTTYIsTheSameTerminal(t *testing.T) {
	t.Parallel()
	sup := newSupervisor(t, "steps", "raw", "reopen", "restore")
	sup.reports("exit 0")
	Equal(t, "the terminal", sup.settings(), sup.cooked)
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
