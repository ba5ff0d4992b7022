//go:build unix && !aix

package termios_test

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestPasswordExample(t *testing.T) {
	t.Parallel()
	prompt := func(t *testing.T, left func(*termios.Termios)) (master, slave *os.File, before unix.Termios, exit <-chan error) {
		master, slave = OpenPTY(t)
		Change(t, slave, left)
		before, exit = KernelState(t, slave), StartSession(t, example("password"), slave)
		Expect(t, master, "Password: ")
		return master, slave, before, exit
	}
	for name, left := range map[string]func(*termios.Termios){
		"sane":        func(*termios.Termios) {},
		"raw":         termios.Cfmakeraw,
		"-icrnl":      func(s *termios.Termios) { s.Iflag &^= termios.ICRNL },
		"igncr inlcr": func(s *termios.Termios) { s.Iflag |= termios.IGNCR | termios.INLCR },
	} {
		t.Run(name, func(t *testing.T) {
			master, slave, before, _ := prompt(t, left)
			Write(t, master, "abc\r")
			Expect(t, master, "\r\n3 bytes")
			ExpectSoon(t, master, "returned")
			Equal(t, "settings", KernelState(t, slave), before)
		})
		t.Run(name+" Ctrl-C", func(t *testing.T) {
			master, _, _, exit := prompt(t, left)
			Write(t, master, "ab\x03")
			Check(t, master.SetReadDeadline(time.Time{}))
			go func() { _, _ = io.Copy(io.Discard, master) }() // unread output holds up an exit on the BSDs
			Equal(t, "exit", fmt.Sprint(Await(t, exit)), "signal: interrupt")
		})
	}
	t.Run("Ctrl-D", func(t *testing.T) {
		master, _, _, _ := prompt(t, termios.Cfmakeraw)
		Write(t, master, "\x04")
		ExpectSoon(t, master, "no password: EOF")
	})
	t.Run("giving up leaves nothing for the shell", func(t *testing.T) {
		master, slave, _, _ := prompt(t, termios.Cfmakeraw)
		Write(t, master, "\x04half a secret")
		ExpectSoon(t, master, "returned")
		Equal(t, "bytes left", Must(termios.InputQueued(slave)), 0)
	})
	t.Run("twice on a pipe", func(t *testing.T) {
		cmd := example("two passwords")
		cmd.Stdin = strings.NewReader("old\nnewer\nthe rest")
		Equal(t, "output", Succeed(t, cmd), "3 bytes\n5 bytes\nthe rest")
	})
	t.Run("other line ends", func(t *testing.T) {
		cmd := example("two passwords")
		cmd.Stdin = strings.NewReader("old\r\nnewer")
		Equal(t, "output", Succeed(t, cmd), "3 bytes\n5 bytes\n")
	})
	long := strings.Repeat("x", 5000)
	t.Run("the longest line", func(t *testing.T) {
		LinuxOnly(t, "each kernel has a limit of its own")
		master, _, _, _ := prompt(t, termios.Cfmakeraw)
		Write(t, master, long[:4094]+"\r")
		Expect(t, master, "\r\n4094 bytes")
	})
	t.Run("a line that macOS cannot hold", func(t *testing.T) {
		if runtime.GOOS != "darwin" {
			t.Skip("each kernel has a limit of its own")
		}
		master, _, _, _ := prompt(t, termios.Cfmakeraw)
		Write(t, master, long[:1030]+"\r\x15abc\r") // Ctrl-U starts again
		ExpectSoon(t, master, "\n3 bytes")
	})
	t.Run("pipe", func(t *testing.T) {
		cmd := example("password")
		cmd.Stdin = strings.NewReader(long + "\n")
		Equal(t, "output", Succeed(t, cmd), "5000 bytes\n")
	})
}

// nothingIsLeft checks that an Enter at the shell's prompt runs nothing, and that
// the secret was never shown.
func nothingIsLeft(sh *Shell) {
	sh.Helper()
	shown := sh.Prompts() + sh.Command("") + sh.Command("echo $((6 * 7))")
	if strings.Contains(shown, "hunter2") || !strings.Contains(shown, "42") {
		sh.Errorf("the screen shows %q", shown)
	}
}

func TestPasswordNeverReachesTheShell(t *testing.T) {
	t.Parallel()
	ask := func(sh *Shell) (pid int) {
		pid = sh.Launch("$P")
		sh.Shows("Password: ")
		return pid
	}
	for name, test := range map[string]func(*Shell){
		"a signal, as from timeout": func(sh *Shell) {
			pid := ask(sh)
			sh.Press("hunter2")
			time.Sleep(Moment) // nothing shows that a hidden key has arrived
			Check(sh, unix.Kill(pid, unix.SIGTERM))
		},
		"an early Enter": func(sh *Shell) {
			sh.Press(fmt.Sprintf("echo wait$((6 * 7)); read cue <&%d; $P\n", CueNumber))
			sh.Shows("wait42")
			sh.Press("early\r")
			sh.Shows("early")
			sh.Cue()
			sh.Shows("Password: ")
			sh.Press("hunter2\r")
			sh.Shows("7 bytes")
		},
		"two lines": func(sh *Shell) {
			ask(sh)
			sh.Press("abc\rhunter2\rhunter2")
			sh.Shows("3 bytes")
		},
		"many lines": func(sh *Shell) {
			ask(sh)
			sh.Press("abc\r" + strings.Repeat("hunter2\r", 1500))
			sh.Shows("3 bytes")
		},
		"a signal after the line": func(sh *Shell) {
			pid := ask(sh)
			sh.Press("abc\r")
			sh.Shows("\n")
			began := time.Now()
			time.Sleep(30 * time.Millisecond)
			sh.Press("hunter2\r")
			time.Sleep(10 * time.Millisecond)
			if time.Since(began) > 60*time.Millisecond {
				sh.Skip("this machine is too busy to type while the prompt discards")
			}
			_ = unix.Kill(pid, unix.SIGTERM) // on a busy machine it may have ended just now
		},
		"a slow second line": func(sh *Shell) {
			ask(sh)
			sh.Press("abc\r")
			for range 40 {
				pressed := time.Now()
				sh.Press("hunter2")
				if time.Sleep(5 * time.Millisecond); time.Since(pressed) > 50*time.Millisecond {
					sh.Skip("this machine is too busy to type without a pause")
				}
			}
			sh.Shows("3 bytes")
		},
		"5000 bytes": func(sh *Shell) {
			LinuxOnly(sh, "other kernels never deliver such a line")
			ask(sh)
			sh.Press(strings.Repeat("hunter2_", 625) + "\r")
			sh.Shows("pass it through a pipe")
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			InShells(t, example("password as a job"), 1, func(sh *Shell) {
				test(sh)
				nothingIsLeft(sh)
			})
		})
	}
}

func TestPasswordIsNotCutByASignal(t *testing.T) {
	t.Parallel()
	for _, left := range []string{"echo", "-echo"} {
		master, slave := OpenPTY(t)
		Change(t, slave, func(s *termios.Termios) { Check(t, s.Set(left)) })
		before, cmd := KernelState(t, slave), example("password beside a handler")
		StartSession(t, cmd, slave)
		Expect(t, master, "Password: ")
		Write(t, master, "hun")
		Check(t, cmd.Process.Signal(unix.SIGTERM))
		Eventually(t, "the terminal is restored", func() bool { return KernelState(t, slave) == before })
		Write(t, master, "ter2\r")
		ExpectSoon(t, master, "no password: interrupted")
	}
}

func TestPasswordTypedAheadOfFgCounts(t *testing.T) {
	t.Parallel()
	InShells(t, example("password as a job"), 1, func(sh *Shell) {
		sh.Launch("$P")
		sh.Shows("Password: ")
		sh.CtrlZ()
		sh.Press(fmt.Sprintf("echo wait$((6 * 7)); read cue <&%d; fg\n", CueNumber))
		sh.Shows("wait42")
		sh.Press("hunter2\n")
		sh.Cue()
		sh.Shows("7 bytes")
	})
}
