//go:build unix && !aix

package termios_test

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"regexp"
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
	edits         bool // it is sh, with a line editor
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
	} else if runtime.GOOS == "openbsd" {
		// Its line editor does not repeat a tcsetattr that SIGCHLD has interrupted, so
		// under load it leaves the terminal in the wrong mode.
		cmd.Args = []string{name, "+o", "emacs", "-i"}
	}
	steps := child("steps")
	cmd.Env = append(steps.Env, "P="+steps.Path, "PS1="+prompt, "TERM=dumb", "ENV=", "HISTFILE=", "INPUTRC=/dev/null", "LC_ALL=C",
		"EDITOR=", "VISUAL=") // by which ksh picks a line editor
	sh := &realShell{T: t, name: name}
	sh.master, sh.slave = OpenPTY(t)
	sh.cooked = sh.state()
	theirCues, cues, err1 := os.Pipe()
	replies, theirReplies, err2 := os.Pipe()
	Check(t, errors.Join(err1, err2))
	sh.cues, sh.replies, cmd.ExtraFiles = cues, replies, []*os.File{theirCues, theirReplies}
	t.Cleanup(func() { Check(t, errors.Join(cues.Close(), replies.Close())) })
	StartSession(t, cmd, sh.slave)
	Check(t, errors.Join(theirCues.Close(), theirReplies.Close()))
	go func() { _, _ = io.Copy(sh, sh.master) }()
	sh.shows(prompt)
	if name == "sh" {
		sh.edits = regexp.MustCompile(`emacs\s+on`).MatchString(sh.run("set -o"))
		sh.awaitEditor()
	}
	return sh
}

// awaitEditor waits until sh's line editor has set the terminal, which libedit does
// only after it has shown the prompt. The editor answers Ctrl-B on an empty line
// with a bell.
func (sh *realShell) awaitEditor() {
	sh.Helper()
	if sh.edits {
		sh.press("\x02")
		Eventually(sh, "the line editor answers", func() bool {
			sh.mu.Lock()
			defer sh.mu.Unlock()
			before, after, rang := strings.Cut(sh.screen, "\a")
			sh.screen = before + after
			return rang
		})
	}
}

// prompts waits for the shell to be ready for a command, and returns what came
// before its prompt.
func (sh *realShell) prompts() (before string) {
	sh.Helper()
	before = sh.shows(prompt)
	sh.awaitEditor()
	return before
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
	return sh.prompts()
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
	sh.prompts()
}

// DragonFly stops a job for a call from the background, but leaves the calling thread
// asleep in the driver. If the job has been stopped before, its parent is told only
// once a caught signal has ended that sleep. Go catches SIGURG and does nothing.
const stopNeedsSIGURG = runtime.GOOS == "dragonfly"

func (sh *realShell) awaitStop() {
	sh.Helper()
	var jobs string
	defer func() {
		if sh.Failed() {
			sh.Logf("jobs shows %q", jobs)
		}
	}()
	Eventually(sh, "the job is stopped", func() bool {
		if stopNeedsSIGURG {
			sh.run("kill -URG %%")
		}
		jobs = sh.run("cat </dev/null; jobs") // as in awaitEnd
		return strings.Contains(jobs, "Stopped") || strings.Contains(jobs, "Suspended")
	})
}

// kill sends one SIGTERM. Only bash continues a stopped job on its own.
func (sh *realShell) kill() {
	sh.Helper()
	if sh.name == "bash" {
		sh.press("kill %1\n")
	} else {
		sh.press("kill %1; kill -CONT %1\n")
	}
	sh.shows(prompt) // prompts would type a key, which can wake the job's Read
}

func (sh *realShell) awaitEnd(pid int) {
	sh.Helper()
	Eventually(sh, "the job has ended", func() bool {
		sh.run("cat </dev/null") // waiting for any child makes the shell collect it
		return syscall.Kill(pid, 0) == syscall.ESRCH
	})
}
