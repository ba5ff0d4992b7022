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
