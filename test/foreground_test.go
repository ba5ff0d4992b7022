//go:build unix && !aix

package termios_test

import (
	"fmt"
	"os"
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestJobLearnsItsGroupSessionAndWindowSize(t *testing.T) {
	t.Parallel()
	sup := newSupervisor(t, "whoami")
	Expect(t, sup.master, fmt.Sprintf("group %d, session %d, on %s;", sup.job, sup.pid, sup.slave.Name()))
	Check(t, termios.SetWinsize(sup.slave, termios.Winsize{Rows: 24, Cols: 80, Width: 640, Height: 480}))
	Expect(t, sup.master, "{24 80 640 480};")
	size, err := unix.IoctlGetWinsize(Number(t, sup.slave), unix.TIOCGWINSZ)
	Check(t, err)
	Equal(t, "the kernel's size", *size, unix.Winsize{Row: 24, Col: 80, Xpixel: 640, Ypixel: 480})
	if runtime.GOOS != "solaris" && runtime.GOOS != "illumos" { // where a master is no terminal
		Check(t, termios.SetWinsize(sup.master, termios.Winsize{Rows: 50}))
		sup.prints("{50 0 0 0};")
	}
}

func TestJobCallsNeedTheControllingTerminal(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	if runtime.GOOS != "openbsd" || os.Getuid() != 0 { // root gets an answer on any terminal there
		WantError(t, "GetForegroundGroup", ErrorOf(termios.GetForegroundGroup(slave)), unix.ENOTTY)
	}
	WantError(t, "GetSession", ErrorOf(termios.GetSession(slave)), unix.ENOTTY)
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

func TestTakeForegroundBringsTheOuterModeAtOnce(t *testing.T) {
	t.Parallel()
	needSignalControl(t, "a Go program cannot block SIGTTOU here")
	sup := newSupervisor(t, "steps", "raw", "cooked", "job:say:ran", "restore", "take", "set:noflsh", "say:set", "key")
	sup.prints("SET;")
	time.Sleep(Moment)
	Equal(t, "ICANON and NOFLSH", sup.settings().Lflag&(unix.ICANON|unix.NOFLSH), unix.NOFLSH)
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
