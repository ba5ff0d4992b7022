//go:build unix && !aix

package termios_test

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// A shell runs one role as a job on a pty of its own, with job control as an
// interactive shell has it, and reports what becomes of the job.
type shell struct {
	*testing.T
	master, slave    *os.File
	commands, events *os.File
	pid, job         int
	cooked           unix.Termios
}

func newShell(t *testing.T, role string, args ...string) *shell {
	t.Helper()
	sh := &shell{T: t}
	sh.master, sh.slave = OpenPTY(t)
	sh.cooked = KernelState(t, sh.slave)
	theirCommands, commands, err1 := os.Pipe()
	events, theirEvents, err2 := os.Pipe()
	Check(t, errors.Join(err1, err2))
	cmd := child("shell", append([]string{role}, args...)...)
	cmd.ExtraFiles = []*os.File{theirCommands, theirEvents}
	StartSession(t, cmd, sh.slave)
	Check(t, errors.Join(theirCommands.Close(), theirEvents.Close()))
	sh.commands, sh.events, sh.pid = commands, events, cmd.Process.Pid
	t.Cleanup(func() {
		sh.tell("quit")
		ExpectSoon(t, events, "bye\n")
		Check(t, errors.Join(commands.Close(), events.Close()))
	})
	Check(t, ErrorOf(fmt.Fscanln(events, &sh.job)))
	return sh
}

func (sh *shell) tell(command string) { Write(sh, sh.commands, command+"\n") }

func (sh *shell) reports(event string) {
	sh.Helper()
	Expect(sh, sh.events, event+"\n")
}

func (sh *shell) shows(text string) {
	sh.Helper()
	ExpectSoon(sh, sh.master, text)
}

func (sh *shell) press(keys string) { Write(sh, sh.master, keys) }

func (sh *shell) kill(sig syscall.Signal) { Check(sh, syscall.Kill(sh.job, sig)) }

func (sh *shell) state() unix.Termios { return KernelState(sh, sh.slave) }

// holds checks that the terminal has these settings and keeps them.
func (sh *shell) holds(what string, want unix.Termios) {
	sh.Helper()
	Equal(sh, what, sh.state(), want)
	time.Sleep(Moment)
	Equal(sh, what+", a moment later", sh.state(), want)
}

// ownSettings sets the terminal as a shell's line editor would.
func (sh *shell) ownSettings() unix.Termios {
	Change(sh, sh.slave, func(s *termios.Termios) { s.MakeSane(); s.Cc[termios.VERASE] = '#' })
	return sh.state()
}

// A jobStatus follows a child as a shell does.
type jobStatus struct {
	pid     int
	mu      sync.Mutex
	stopped bool // a stop has been reported, and the job has not been continued since
}

// await waits until the job stops or ends. It polls, because on DragonFly a wait that
// blocks can miss a stop. That kernel can also report one stop twice.
func (j *jobStatus) await() (status syscall.WaitStatus) {
	for news := false; !news; time.Sleep(2 * time.Millisecond) {
		j.mu.Lock()
		if changed, _ := syscall.Wait4(j.pid, &status, unix.WUNTRACED|unix.WNOHANG, nil); changed == j.pid {
			news = status.Exited() || status.Signaled() || !j.stopped || runtime.GOOS != "dragonfly"
			j.stopped = true
		}
		j.mu.Unlock()
	}
	return status
}

func (j *jobStatus) resume() error {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.stopped = false
	return syscall.Kill(-j.pid, syscall.SIGCONT)
}

func init() {
	roles["shell"] = func(args []string) {
		commands, events := os.NewFile(3, "commands"), os.NewFile(4, "events")
		syscall.CloseOnExec(3)
		syscall.CloseOnExec(4)
		report := func(event ...any) { Must(fmt.Fprintln(events, event...)) }
		if args[len(args)-1] == "nohup" {
			signal.Ignore(syscall.SIGHUP, syscall.SIGINT)
		}
		cmd := child(args[0], args[1:]...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
		cmd.SysProcAttr = &syscall.SysProcAttr{Foreground: true}
		MustDo(cmd.Start())
		signal.Ignore(syscall.SIGTTOU)
		job := cmd.Process.Pid
		report(job)
		watched := &jobStatus{pid: job}

		ended := make(chan struct{})
		go func() {
			defer close(ended)
			for {
				status := watched.await()
				MustDo(termios.Tcsetpgrp(0, os.Getpid()))
				switch {
				case status.Stopped() || status.Continued(): // on the BSDs, Go takes SIGSTOP for the latter
					report("stopped")
					continue
				case status.Signaled():
					report("killed by", int(status.Signal()))
				default:
					report("exit", status.ExitStatus())
				}
				return
			}
		}()

		for lines := bufio.NewScanner(commands); lines.Scan() && lines.Text() != "quit"; {
			if lines.Text() == "foreground" {
				MustDo(termios.SetForegroundGroup(os.Stdin, job))
			} else {
				MustDo(watched.resume())
			}
		}
		select {
		case <-ended:
		default:
			_ = syscall.Kill(job, syscall.SIGKILL) // it may have ended just now
			<-ended
		}
		report("bye")
	}
}
