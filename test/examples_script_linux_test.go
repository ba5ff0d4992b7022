package termios_test

import (
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// A scriptUser runs examples/script on a terminal of 50 by 132, with Ctrl-H as its erase key.
type scriptUser struct {
	*testing.T
	program       string
	master, slave *os.File
	before        unix.Termios
	cmd           *exec.Cmd
	exit          <-chan error
}

func newScriptUser(t *testing.T, program string) *scriptUser {
	u := &scriptUser{T: t, program: program}
	u.master, u.slave = OpenPTY(t)
	Change(t, u.slave, func(s *termios.Termios) { Check(t, s.Set("erase ^H iutf8 115200")) })
	u.resize(50, 132)
	u.before = KernelState(t, u.slave)
	return u
}

func (u *scriptUser) resize(rows, cols uint16) {
	Check(u, unix.IoctlSetWinsize(Number(u, u.master), unix.TIOCSWINSZ, &unix.Winsize{Row: rows, Col: cols}))
}

func (u *scriptUser) start(args ...string) {
	u.cmd = exec.Command(u.program, args...)
	u.exit = StartSession(u.T, u.cmd, u.slave)
}

func (u *scriptUser) sh(commands string) { u.start("sh", "-c", commands) }

func (u *scriptUser) press(keys string) { u.Helper(); Write(u, u.master, keys) }

func (u *scriptUser) sees(text string) { u.Helper(); Expect(u, u.master, text) }

// ends checks how the program ended, and that it restored the terminal and showed no more.
func (u *scriptUser) ends(how string) {
	u.Helper()
	_ = Await(u.T, u.exit)
	Equal(u, "end", u.cmd.ProcessState.String(), how)
	Equal(u, "settings afterwards", KernelState(u, u.slave), u.before)
	Write(u, u.slave, "$")
	u.sees("$")
}

func TestScriptExample(t *testing.T) {
	t.Parallel()
	if signal.Ignored(syscall.SIGINT) || signal.Ignored(syscall.SIGHUP) {
		t.Skip("the commands would inherit an ignored SIGINT or SIGHUP")
	}
	program := filepath.Join(t.TempDir(), "script")
	Succeed(t, exec.Command(Tool(t, "go"), "build", "-o", program, "../examples/script"))
	Tool(t, "stty")
	const success = "exit status 0"

	for name, test := range map[string]func(u *scriptUser){
		"settings": func(u *scriptUser) {
			direct := exec.Command("stty", "-g")
			direct.Stdin = u.slave
			want := strings.TrimSpace(Succeed(u, direct))
			u.sh(`stty -g; read line; echo "[$line]"`)
			u.sees(want + "\r\n")
			u.press("aé\bb\r")
			u.sees("aé\b \bb\r\n[ab]\r\n")
			u.ends(success)
		},
		"size": func(u *scriptUser) {
			u.sh(`trap 'stty size' WINCH; trap 'exit 0' USR1; stty size; echo $$; while :; do sleep 0.05; done`)
			u.sees("50 132\r\n")
			pid := u.readNumber()
			u.resize(30, 100)
			u.sees("30 100\r\n")
			u.resize(60, 200)
			u.sees("60 200\r\n")
			Check(u, syscall.Kill(pid, syscall.SIGUSR1))
			u.ends(success)
		},
		"secret": func(u *scriptUser) {
			u.sh(`stty -echo; printf Password:; read secret; echo ${#secret}`)
			u.sees("Password:")
			u.press("hunter2\r")
			u.sees("7\r\n")
			u.ends(success)
		},
		"Ctrl-C is caught": func(u *scriptUser) {
			u.sh(`stty -echo; trap 'echo caught; exit 3' INT; echo ready; while :; do sleep 0.05; done`)
			u.sees("ready\r\n")
			u.press("\x03")
			u.sees("caught\r\n")
			u.ends("exit status 3")
		},
		"Ctrl-C kills, and Ctrl-Z does nothing": func(u *scriptUser) {
			u.sh(`stty -echo; echo ready; exec cat`)
			u.sees("ready\r\n")
			u.press("\x1aon\r")
			u.sees("on\r\n")
			u.press("\x03")
			u.ends("signal: interrupt")
		},
		"typed ahead": func(u *scriptUser) {
			u.press("onx\be\rtwo\r\x04thr")
			u.sees("onx\b \be\r\ntwo\r\nthr")
			u.sh(`first=$(cat); read last; echo $first $last`)
			u.sees("one\r\ntwo\r\nthr")
			u.press("\b\bhree\r")
			u.sees("\b \b\b \bhree\r\none two three\r\n")
			u.ends(success)
		},
		"a long paste of every byte": func(u *scriptUser) {
			var paste []byte
			for i := range 200_000 {
				paste = append(paste, byte(i))
			}
			u.sh(`stty raw -echo -iexten; printf ready; head -c 200000`)
			u.sees("ready")
			pasted := Start(func() error { return ErrorOf(u.master.Write(paste)) })
			u.sees(string(paste))
			Check(u, Await(u, pasted))
			u.ends(success)
		},
		"last output on a stopped terminal": func(u *scriptUser) {
			Check(u, unix.IoctlSetInt(Number(u, u.slave), unix.TCXONC, unix.TCOOFF))
			u.sh(`echo first; sleep 0.1; printf %06000d 7`)
			time.Sleep(time.Second) // longer than the program's deadline
			Check(u, unix.IoctlSetInt(Number(u, u.slave), unix.TCXONC, unix.TCOON))
			u.sees(fmt.Sprintf("first\r\n%06000d", 7))
			u.ends(success)
		},
		"daemon": func(u *scriptUser) {
			u.sh(`trap '' HUP; sleep 100 & echo $!; echo last`)
			daemon := u.readNumber()
			defer func() { Check(u, syscall.Kill(daemon, syscall.SIGKILL)) }()
			u.sees("last\r\n")
			u.ends(success)
		},
		"exit status": func(u *scriptUser) {
			for commands, how := range map[string]string{
				"exit 42": "exit status 42", "kill -TERM $$": "signal: terminated",
				"kill -HUP $$": "signal: hangup", "kill -KILL $$": "signal: killed",
			} {
				u.sh(commands)
				u.ends(how)
			}
			u.sh("ulimit -c 0; kill -SEGV $$")
			u.sees("script: sh: segmentation fault\r\n")
			u.ends("exit status 139")
		},
		"bad commands": func(u *scriptUser) {
			u.start()
			u.sees("usage: script COMMAND [ARG...]\r\n")
			u.ends("exit status 2")
			u.start("no-such-command")
			u.sees("script: exec: \"no-such-command\": executable file not found in $PATH\r\n")
			u.ends("exit status 127")
			u.start("./no-such-command")
			u.sees("script: fork/exec ./no-such-command: no such file or directory\r\n")
			u.ends("exit status 127")
			u.start("/dev/null")
			u.sees("script: fork/exec /dev/null: permission denied\r\n")
			u.ends("exit status 126")
		},
		"script is killed": func(u *scriptUser) {
			note := u.hangupNoted()
			Check(u, u.cmd.Process.Signal(syscall.SIGTERM))
			u.ends("signal: terminated")
			Eventually(u, "the command gets SIGHUP", note)
		},
		"the window is closed": func(u *scriptUser) {
			note := u.hangupNoted()
			Check(u, u.master.Close())
			_ = Await(u, u.exit)
			Eventually(u, "the command gets SIGHUP", note)
		},
		"the window is closed, and no SIGHUP comes": func(u *scriptUser) { u.closesWithoutSIGHUP(0) },
		"the same behind a paste that nobody reads": func(u *scriptUser) { u.closesWithoutSIGHUP(1 << 20) },
		"Ctrl-D is typed ahead of fg": func(u *scriptUser) {
			InShells(u.T, exec.Command(u.program), 3, func(sh *Shell) {
				sh.Command(`$P sh -c 'kill -STOP $$; sleep 0.3; exit 7'`)
				sh.Press(fmt.Sprintf("echo wait$((6 * 7)); read cue <&%d; fg; echo status=$?\n", CueNumber))
				sh.Shows("wait42")
				sh.Press("\x04")
				sh.Cue()
				sh.Shows("status=7")
			})
		},
		"a stop without a shell to continue it": func(u *scriptUser) {
			u.sh(`echo before; kill -STOP $$; echo after; exit 4`)
			u.sees("before\r\nafter\r\n")
			u.ends("exit status 4")
		},
		"it stops with its command": func(u *scriptUser) {
			InShells(u.T, exec.Command(u.program), 1, func(sh *Shell) {
				sh.Press(`$P sh -c 'for i in 1 2; do echo tidy$i; kill -STOP $$; done; read key; echo "[$key]"; exit 7'` + "\n")
				for _, tidied := range []string{"tidy1\r\n", "tidy2\r\n"} {
					sh.Shows(tidied)
					sh.Prompts()
					if sh.Kind == "dash" { // bash has put its own settings back
						sh.Holds("the terminal during the stop", sh.Cooked)
					}
					sh.Press("fg\n")
				}
				Eventually(sh, "the terminal is raw", func() bool { return sh.State().Oflag&unix.OPOST == 0 })
				sh.Press("k\r")
				sh.Shows("[k]")
				sh.Prompts()
				sh.Press("echo status=$?\n")
				sh.Shows("status=7")
			})
		},
		"the first kill ends it after bg": func(u *scriptUser) {
			InShells(u.T, exec.Command(u.program), 3, func(sh *Shell) {
				pid := sh.Launch(`$P sh -c 'printf "%s=$PPID;" pid; kill -STOP $$'`)
				sh.Prompts()
				sh.Command("bg")
				sh.Command("echo typed for the shell")
				sh.Kill()
				sh.AwaitEnd(pid)
			})
		},
		"redirections": func(u *scriptUser) {
			u.cmd = exec.Command("sh", "-c", `
				printf 'a\004\r' | "$0" od -An -tx1
				"$0" sh -c 'test -t 0 && echo piped' | od -An -tx1
				"$0" sh -c 'echo out; echo error >&2' 2>"$1"; cat "$1"
				"$0" sh -c 'exit 5' </dev/null`, u.program, filepath.Join(u.TempDir(), "errors"))
			u.exit = StartSession(u.T, u.cmd, u.slave)
			u.sees(" 61 04 0d\r\n 70 69 70 65 64 0a\r\nout\r\nerror\r\n")
			u.ends("exit status 5")
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(newScriptUser(t, program))
		})
	}
}

// readNumber reads a line that holds a number.
func (u *scriptUser) readNumber() (n int) {
	u.Helper()
	Check(u, u.master.SetReadDeadline(time.Now().Add(Patience)))
	Check(u, ErrorOf(fmt.Fscanln(u.master, &n)))
	return n
}

// hangupNoted starts a command that waits, and returns a way to ask whether it got SIGHUP.
func (u *scriptUser) hangupNoted() func() bool {
	note := filepath.Join(u.TempDir(), "note")
	u.start("sh", "-c", `trap ': >"$0"; exit' HUP; echo ready; while :; do sleep 0.05; done`, note)
	u.sees("ready\r\n")
	return func() bool { return ErrorOf(os.Stat(note)) == nil }
}

// closesWithoutSIGHUP closes the window under a session leader that catches the signal,
// after a paste of up to so many bytes.
func (u *scriptUser) closesWithoutSIGHUP(paste int) {
	note := filepath.Join(u.TempDir(), "note")
	u.cmd = exec.Command("sh", "-c", `trap : HUP; "$0" sh -c 'stty raw -echo; printf ready; exec sleep 60'; echo $? >"$1"`, u.program, note)
	u.exit = StartSession(u.T, u.cmd, u.slave)
	u.sees("ready")
	Check(u, u.master.SetWriteDeadline(time.Now().Add(Moment)))
	_, _ = u.master.Write(make([]byte, paste)) // until both ptys are full
	Check(u, u.master.Close())
	_ = Await(u, u.exit)
	Equal(u, "status", readText(u.T, note), "129")
}
