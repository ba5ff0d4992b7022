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

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func init() {
	roles["whoami"] = func([]string) {
		resized := make(chan os.Signal, 1)
		signal.Notify(resized, syscall.SIGWINCH)
		session, err := termios.Tcgetsid(0)
		if Emulator != "" && errors.Is(err, errors.ErrUnsupported) {
			session, err = unix.Getsid(0) // qemu-user may not tell, but must not say 0
		}
		fmt.Printf("group %d, session %d, on %s;", Must(termios.Tcgetpgrp(0)), Must(session, err), Must(termios.Name(os.Stdin)))
		for range resized {
			fmt.Printf("%v;", Must(termios.GetWinsize(os.Stdout)))
			Must(termios.Enter(os.Stdin, termios.Cfmakeraw))
		}
	}
}

func TestJobAndWindowSize(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "whoami")
	Expect(t, sh.master, fmt.Sprintf("group %d, session %d, on %s;", sh.job, sh.pid, sh.slave.Name()))
	Check(t, termios.SetWinsize(sh.slave, termios.Winsize{Rows: 24, Cols: 80, Width: 640, Height: 480}))
	Expect(t, sh.master, "{24 80 640 480};")
	size, err := unix.IoctlGetWinsize(Number(t, sh.slave), unix.TIOCGWINSZ)
	Check(t, err)
	Equal(t, "the kernel's size", *size, unix.Winsize{Row: 24, Col: 80, Xpixel: 640, Ypixel: 480})
	if runtime.GOOS != "solaris" && runtime.GOOS != "illumos" { // where a master is no terminal
		Check(t, termios.SetWinsize(sh.master, termios.Winsize{Rows: 50}))
		sh.shows("{50 0 0 0};")
	}
}

func TestBackgroundJobIsStopped(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "whoami")
	sh.shows(";")
	sh.kill(syscall.SIGSTOP)
	sh.reports("stopped")
	sh.kill(syscall.SIGWINCH)
	sh.tell("continue")
	if stopNeedsSIGURG {
		Eventually(t, "the shell has news", func() bool {
			sh.kill(syscall.SIGURG)
			ready, _ := unix.Poll([]unix.PollFd{{Fd: int32(Number(t, sh.events)), Events: unix.POLLIN}}, 50)
			return ready > 0
		})
	}
	sh.reports("stopped") // by SIGTTOU, in Enter
	Equal(t, "the terminal", sh.state(), sh.cooked)
	sh.tell("foreground")
	sh.tell("continue")
	Eventually(t, "Enter goes through", func() bool { return sh.state() != sh.cooked })
}

func TestJobCallsNeedTheControllingTerminal(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	if runtime.GOOS != "openbsd" || os.Getuid() != 0 { // root gets an answer on any terminal there
		WantError(t, "GetForegroundGroup", ErrorOf(termios.GetForegroundGroup(slave)), unix.ENOTTY)
	}
	WantError(t, "GetSession", ErrorOf(termios.GetSession(slave)), unix.ENOTTY)
}

func TestName(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	link := t.TempDir() + "/link"
	Check(t, os.Symlink(slave.Name(), link))
	name, err := termios.Name(open(t, link))
	Check(t, err)
	Equal(t, "Name", name, slave.Name())
}
