//go:build unix && !aix

package termios_test

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// A realShell is an installed shell, running interactively on a pty of its own.
// In its commands, $P is the role "steps".
type realShell struct {
	*testing.T
	name          string
	master, slave *os.File
	cooked        unix.Termios
	cues, replies *os.File // pipes to and from its jobs, which work whoever has the terminal

	mu     sync.Mutex
	screen string // what has been shown and not yet looked at
}

const prompt = "turn> "

// The jobs' ends of the pipes.
const cueNumber, replyNumber = 3, 4

// inRealShells runs a test under each shell, and repeats it for the races.
func inRealShells(t *testing.T, rounds int, test func(*realShell)) {
	t.Helper()
	names := []string{"sh"}
	if runtime.GOOS == "linux" || runtime.GOOS == "darwin" {
		names = []string{"bash", "dash"}
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for range rounds {
				test(newRealShell(t, name))
			}
		})
	}
}

func newRealShell(t *testing.T, name string) *realShell {
	t.Helper()
	cmd := exec.Command(Tool(t, name), "-i")
	if name == "bash" {
		cmd.Args = []string{name, "--norc", "--noprofile", "-i"}
	}
	steps := child("steps")
	cmd.Env = append(steps.Env, "P="+steps.Path, "PS1="+prompt, "TERM=dumb", "ENV=", "HISTFILE=", "INPUTRC=/dev/null", "LC_ALL=C")
	sh := &realShell{T: t, name: name}
	sh.master, sh.slave = OpenPTY(t)
	sh.cooked = sh.state()
	theirCues, cues, err1 := os.Pipe()
	replies, theirReplies, err2 := os.Pipe()
	Check(t, errors.Join(err1, err2))
	sh.cues, sh.replies, cmd.ExtraFiles = cues, replies, []*os.File{theirCues, theirReplies}
	t.Cleanup(func() { Check(t, errors.Join(cues.Close(), replies.Close())) })
	startSession(t, cmd, sh.slave)
	Check(t, errors.Join(theirCues.Close(), theirReplies.Close()))
	go func() { _, _ = io.Copy(sh, sh.master) }()
	sh.shows(prompt)
	return sh
}

func (sh *realShell) Write(shown []byte) (int, error) {
	sh.mu.Lock()
	defer sh.mu.Unlock()
	sh.screen += string(shown)
	return len(shown), nil
}

// shows waits for text, and returns what came before it.
func (sh *realShell) shows(text string) (before string) {
	sh.Helper()
	for end := time.Now().Add(Patience); ; time.Sleep(2 * time.Millisecond) {
		sh.mu.Lock()
		before, after, found := strings.Cut(sh.screen, text)
		if found {
			sh.screen = after
		}
		sh.mu.Unlock()
		if found {
			return before
		} else if time.Now().After(end) {
			sh.Fatalf("the screen shows %q, want %q", before, text)
		}
	}
}

func (sh *realShell) press(keys string) { Write(sh, sh.master, keys) }

func (sh *realShell) state() unix.Termios { return KernelState(sh, sh.slave) }

// cue lets a job go on from its step "cue".
func (sh *realShell) cue() { Write(sh, sh.cues, "\n") }

// holds checks that the terminal has these settings and keeps them.
func (sh *realShell) holds(what string, want unix.Termios) {
	sh.Helper()
	Equal(sh, what, sh.state(), want)
	time.Sleep(Moment)
	Equal(sh, what+", a moment later", sh.state(), want)
}

// run types a command and returns what is shown until the next prompt.
func (sh *realShell) run(command string) string {
	sh.Helper()
	sh.press(command + "\n")
	return sh.shows(prompt)
}

// start types a command whose steps include "pid", and returns that.
func (sh *realShell) start(command string) (pid int) {
	sh.Helper()
	sh.press(command + "\n")
	sh.shows("pid=")
	pid = Must(strconv.Atoi(sh.shows(";")))
	sh.Cleanup(func() {
		if sh.Failed() { // else it has ended, and the number may be another's
			_ = syscall.Kill(pid, syscall.SIGKILL)
		}
	})
	return pid
}

func (sh *realShell) ctrlZ() {
	sh.Helper()
	sh.press("\x1a")
	sh.shows(prompt)
}

func (sh *realShell) awaitStop() {
	sh.Helper()
	var jobs string
	defer func() {
		if sh.Failed() {
			sh.Logf("jobs shows %q", jobs)
		}
	}()
	Eventually(sh, "the job is stopped", func() bool {
		jobs = sh.run("cat </dev/null; jobs") // as in awaitEnd
		return strings.Contains(jobs, "Stopped") || strings.Contains(jobs, "Suspended")
	})
}

// kill sends one SIGTERM. Only bash continues a stopped job on its own.
func (sh *realShell) kill() {
	sh.Helper()
	if sh.name == "bash" {
		sh.run("kill %1")
	} else {
		sh.run("kill %1; kill -CONT %1")
	}
}

func (sh *realShell) awaitEnd(pid int) {
	sh.Helper()
	Eventually(sh, "the job has ended", func() bool {
		sh.run("cat </dev/null") // waiting for any child makes the shell collect it
		return syscall.Kill(pid, 0) == syscall.ESRCH
	})
}
