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
	"golang.org/x/sys/unix"
)

func init() {
	roles["whoami"] = func([]string) {
		resized := make(chan os.Signal, 1)
		signal.Notify(resized, syscall.SIGWINCH)
		session, err := termios.Tcgetsid(0)
		if emulator != "" && errors.Is(err, errors.ErrUnsupported) {
			session, err = unix.Getsid(0) // qemu-user may not tell, but must not say 0
		}
		fmt.Printf("group %d, session %d, on %s;", must(termios.Tcgetpgrp(0)), must(session, err), must(termios.Name(os.Stdin)))
		for range resized {
			fmt.Printf("%v;", must(termios.GetWinsize(os.Stdout)))
			must(termios.Enter(os.Stdin, termios.Cfmakeraw))
		}
	}
}

func TestJobAndWindowSize(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "whoami")
	expect(t, sh.master, fmt.Sprintf("group %d, session %d, on %s;", sh.job, sh.pid, sh.slave.Name()))
	check(t, termios.SetWinsize(sh.slave, termios.Winsize{Rows: 24, Cols: 80, Width: 640, Height: 480}))
	expect(t, sh.master, "{24 80 640 480};")
	size, err := unix.IoctlGetWinsize(number(t, sh.slave), unix.TIOCGWINSZ)
	check(t, err)
	equal(t, "the kernel's size", *size, unix.Winsize{Row: 24, Col: 80, Xpixel: 640, Ypixel: 480})
}

func TestBackgroundJobIsStopped(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "whoami")
	sh.shows(";")
	sh.kill(syscall.SIGSTOP)
	sh.reports("stopped")
	sh.kill(syscall.SIGWINCH)
	sh.tell("continue")
	sh.reports("stopped") // by SIGTTOU, in Enter
	equal(t, "the terminal", sh.state(), sh.cooked)
	sh.tell("foreground")
	sh.tell("continue")
	eventually(t, "Enter goes through", func() bool { return sh.state() != sh.cooked })
}

func TestJobCallsNeedTheControllingTerminal(t *testing.T) {
	t.Parallel()
	_, slave := openPTY(t)
	wantError(t, "GetForegroundGroup", errorOf(termios.GetForegroundGroup(slave)), unix.ENOTTY)
	wantError(t, "GetSession", errorOf(termios.GetSession(slave)), unix.ENOTTY)
}

func TestName(t *testing.T) {
	t.Parallel()
	_, slave := openPTY(t)
	link := t.TempDir() + "/link"
	check(t, os.Symlink(slave.Name(), link))
	name, err := termios.Name(open(t, link))
	check(t, err)
	equal(t, "Name", name, slave.Name())

	// This is how every system but Linux finds it.
	want := must(slave.Stat())
	name, err = termios.SearchDevices(func(path string) bool {
		got, err := os.Stat(path)
		return err == nil && os.SameFile(got, want)
	})
	check(t, err)
	equal(t, "found by search", name, slave.Name())
}
