//go:build unix && !aix

package termios_test

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// A supervisor runs one role as a job on a pty of its own, with job control as an
// interactive shell has it, and reports what becomes of the job. Unlike a testenv.Shell,
// it never changes the terminal's settings, and it needs no installed program.
type supervisor struct {
	*testing.T
	master, slave    *os.File
	commands, events *os.File
	pid, job         int
	cooked           unix.Termios
}

func newSupervisor(t *testing.T, role string, args ...string) *supervisor {
	t.Helper()
	sup := &supervisor{T: t}
	sup.master, sup.slave = OpenPTY(t)
	sup.cooked = KernelState(t, sup.slave)
	theirCommands, commands, err1 := os.Pipe()
	events, theirEvents, err2 := os.Pipe()
	Check(t, errors.Join(err1, err2))
	cmd := child("supervisor", append([]string{role}, args...)...)
	cmd.ExtraFiles = []*os.File{theirCommands, theirEvents}
	StartSession(t, cmd, sup.slave)
	Check(t, errors.Join(theirCommands.Close(), theirEvents.Close()))
	sup.commands, sup.events, sup.pid = commands, events, cmd.Process.Pid
	t.Cleanup(func() {
		sup.tell("quit")
		ExpectSoon(t, events, "bye\n")
		Check(t, errors.Join(commands.Close(), events.Close()))
	})
	Check(t, ErrorOf(fmt.Fscanln(events, &sup.job)))
	return sup
}

func (sup *supervisor) tell(command string) { Write(sup, sup.commands, command+"\n") }

func (sup *supervisor) reports(event string) {
	sup.Helper()
	Expect(sup, sup.events, event+"\n")
}

func (sup *supervisor) prints(text string) {
	sup.Helper()
	ExpectSoon(sup, sup.master, text)
}

func (sup *supervisor) types(keys string) { Write(sup, sup.master, keys) }

func (sup *supervisor) signal(sig syscall.Signal) { Check(sup, syscall.Kill(sup.job, sig)) }

func (sup *supervisor) settings() unix.Termios { return KernelState(sup, sup.slave) }

// keeps checks that the terminal has these settings and keeps them.
func (sup *supervisor) keeps(what string, want unix.Termios) {
	sup.Helper()
	Equal(sup, what, sup.settings(), want)
	time.Sleep(Moment)
	Equal(sup, what+", a moment later", sup.settings(), want)
}

// ownSettings sets the terminal as a shell's line editor would.
func (sup *supervisor) ownSettings() unix.Termios {
	Change(sup, sup.slave, func(s *termios.Termios) { s.MakeSane(); s.Cc[termios.VERASE] = '#' })
	return sup.settings()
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

func rawProgram(t *testing.T, options ...string) (sup *supervisor, raw unix.Termios) {
	t.Helper()
	sup = newSupervisor(t, "raw", options...)
	sup.prints("ready;")
	if raw = sup.settings(); raw.Lflag&unix.ISIG != 0 {
		t.Fatal("the terminal is not raw")
	}
	return sup, raw
}

func killedBy(sig syscall.Signal) string {
	if sig == syscall.SIGQUIT {
		return "exit 2" // after the runtime's goroutine dump
	}
	return fmt.Sprint("killed by ", int(sig))
}

// suspendedInBackground is Ctrl-Z and then bg.
func suspendedInBackground(t *testing.T, option string) (sup *supervisor, raw, shells unix.Termios) {
	t.Helper()
	sup, raw = rawProgram(t, option)
	sup.types("z")
	sup.reports("stopped")
	shells = sup.ownSettings()
	sup.tell("continue")
	sup.keeps("in the background", shells)
	return sup, raw, shells
}

func init() {
	roles["supervisor"] = func(args []string) {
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
	// This is a raw program with the options in args. The key z suspends it, and
	// r restores the terminal.
	roles["raw"] = func(args []string) {
		has := func(option string) bool { return slices.Contains(args, option) }
		if has("nested") {
			Must(termios.Enter(os.Stdin, termios.Cfmakecbreak))
		}
		mode := Must(termios.Enter(os.Stdin, termios.Cfmakeraw))
		if has("handle") {
			mode.HandleSignals()
			mode.HandleSignals()
		}
		// A Restore ends a waiting Suspend. A Read in the background before the exit would stop the job.
		var exiting atomic.Bool
		caught := make(chan os.Signal, 1)
		if has("catch") {
			signal.Notify(caught, syscall.SIGTSTP, syscall.SIGUSR1)
			go func() {
				for sig := range caught {
					if sig == syscall.SIGUSR1 {
						exiting.Store(true)
						MustDo(mode.Restore())
						os.Exit(7)
					}
					fmt.Print("caught SIGTSTP;")
				}
			}()
		}
		fmt.Print("ready;")
		for key := make([]byte, 1); Must(os.Stdin.Read(key)) == 1; fmt.Printf("did %s;", key) {
			switch key[0] {
			case 'z':
				if MustDo(mode.Suspend()); exiting.Load() {
					select {}
				}
			case 'r':
				MustDo(mode.Restore())
			}
		}
	}
}
