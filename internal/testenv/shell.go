//go:build unix && !aix

package testenv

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

	"golang.org/x/sys/unix"
)

// A Shell is an installed shell, running interactively on a pty of its own.
// In its commands, $P is the program under test.
type Shell struct {
	*testing.T
	Kind          string // bash, dash or sh
	Edits         bool   // it is sh, with a line editor
	Cooked        unix.Termios
	Cues, Replies *os.File // pipes to and from its jobs, which work whoever has the terminal

	master, slave *os.File
	mu            sync.Mutex
	screen        string // what has been shown and not yet looked at
}

// Prompt is the shell's prompt.
const Prompt = "turn> "

// The jobs' ends of the pipes.
const (
	CueNumber   = 3
	ReplyNumber = 4
)

// InShells runs a test under each shell, and repeats it for the races. The shells get
// the program's environment.
func InShells(t *testing.T, program *exec.Cmd, rounds int, test func(*Shell)) {
	t.Helper()
	names := []string{"sh"}
	if runtime.GOOS == "linux" || runtime.GOOS == "darwin" {
		names = []string{"bash", "dash"}
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for range rounds {
				test(NewShell(t, name, program))
			}
		})
	}
}

// NewShell starts the shell of that name, and waits for its prompt.
func NewShell(t *testing.T, name string, program *exec.Cmd) *Shell {
	t.Helper()
	cmd := exec.Command(Tool(t, name), "-i")
	if name == "bash" {
		cmd.Args = []string{name, "--norc", "--noprofile", "-i"}
	} else if runtime.GOOS == "openbsd" {
		// Its line editor does not repeat a tcsetattr that SIGCHLD has interrupted, so
		// under load it leaves the terminal in the wrong mode.
		cmd.Args = []string{name, "+o", "emacs", "-i"}
	}
	cmd.Env = append(program.Environ(), "P="+program.Path, "PS1="+Prompt, "TERM=dumb", "ENV=", "HISTFILE=", "INPUTRC=/dev/null", "LC_ALL=C",
		"EDITOR=", "VISUAL=") // by which ksh picks a line editor
	sh := &Shell{T: t, Kind: name}
	sh.master, sh.slave = OpenPTY(t)
	sh.Cooked = sh.State()
	theirCues, cues, err1 := os.Pipe()
	replies, theirReplies, err2 := os.Pipe()
	Check(t, errors.Join(err1, err2))
	sh.Cues, sh.Replies, cmd.ExtraFiles = cues, replies, []*os.File{theirCues, theirReplies}
	t.Cleanup(func() { Check(t, errors.Join(cues.Close(), replies.Close())) })
	StartSession(t, cmd, sh.slave)
	Check(t, errors.Join(theirCues.Close(), theirReplies.Close()))
	go func() { _, _ = io.Copy(sh, sh.master) }()
	sh.Shows(Prompt)
	if name == "sh" {
		sh.Edits = regexp.MustCompile(`emacs\s+on`).MatchString(sh.Command("set -o"))
		sh.awaitEditor()
	}
	return sh
}

// awaitEditor waits until sh's line editor has set the terminal, which libedit does
// only after it has shown the prompt. The editor answers Ctrl-B on an empty line
// with a bell.
func (sh *Shell) awaitEditor() {
	sh.Helper()
	if sh.Edits {
		sh.Press("\x02")
		Eventually(sh, "the line editor answers", func() bool {
			sh.mu.Lock()
			defer sh.mu.Unlock()
			before, after, rang := strings.Cut(sh.screen, "\a")
			sh.screen = before + after
			return rang
		})
	}
}

// Prompts waits for the shell to be ready for a command, and returns what came
// before its prompt.
func (sh *Shell) Prompts() (before string) {
	sh.Helper()
	before = sh.Shows(Prompt)
	sh.awaitEditor()
	return before
}

// Screen returns what has been shown and not yet looked at.
func (sh *Shell) Screen() string {
	sh.mu.Lock()
	defer sh.mu.Unlock()
	return sh.screen
}

// Write adds to the screen.
func (sh *Shell) Write(shown []byte) (int, error) {
	sh.mu.Lock()
	defer sh.mu.Unlock()
	sh.screen += string(shown)
	return len(shown), nil
}

// Shows waits for text, and returns what came before it.
func (sh *Shell) Shows(text string) (before string) {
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

// Press types keys, in which "\n" ends a line. libedit has the terminal swap that key with
// "\r", and a job that copies its settings from the background keeps the swap.
func (sh *Shell) Press(keys string) {
	if sh.State().Iflag&unix.INLCR != 0 {
		keys = strings.ReplaceAll(keys, "\n", "\r")
	}
	Write(sh, sh.master, keys)
}

// State returns the terminal's settings.
func (sh *Shell) State() unix.Termios { return KernelState(sh, sh.slave) }

// Cue lets a job go on from its step "cue".
func (sh *Shell) Cue() { Write(sh, sh.Cues, "\n") }

// Holds checks that the terminal has these settings and keeps them.
func (sh *Shell) Holds(what string, want unix.Termios) {
	sh.Helper()
	Equal(sh, what, sh.State(), want)
	time.Sleep(Moment)
	Equal(sh, what+", a moment later", sh.State(), want)
}

// Command types a command and returns what is shown until the next prompt.
func (sh *Shell) Command(command string) string {
	sh.Helper()
	sh.Press(command + "\n")
	return sh.Prompts()
}

// Launch types a command that prints "pid=N;", and returns N.
func (sh *Shell) Launch(command string) (pid int) {
	sh.Helper()
	sh.Press(command + "\n")
	sh.Shows("pid=")
	pid = Must(strconv.Atoi(sh.Shows(";")))
	sh.Cleanup(func() {
		if sh.Failed() { // else it has ended, and the number may be another's
			_ = syscall.Kill(pid, syscall.SIGKILL)
		}
	})
	return pid
}

// CtrlZ types that key, and waits for the prompt.
func (sh *Shell) CtrlZ() {
	sh.Helper()
	sh.Press("\x1a")
	sh.Prompts()
}

// StopNeedsSIGURG is true on DragonFly, which stops a job for a call from the background, but
// leaves the calling thread asleep in the driver. If the job has been stopped before, its parent is told only
// once a caught signal has ended that sleep. Go catches SIGURG and does nothing.
const StopNeedsSIGURG = runtime.GOOS == "dragonfly"

// AwaitStop waits until the shell lists its job as stopped.
func (sh *Shell) AwaitStop() {
	sh.Helper()
	var jobs string
	defer func() {
		if sh.Failed() {
			sh.Logf("jobs shows %q", jobs)
		}
	}()
	Eventually(sh, "the job is stopped", func() bool {
		if StopNeedsSIGURG {
			sh.Command("kill -URG %%")
		}
		jobs = sh.Command("cat </dev/null; jobs") // as in AwaitEnd
		return strings.Contains(jobs, "Stopped") || strings.Contains(jobs, "Suspended")
	})
}

// Kill sends one SIGTERM. Only bash continues a stopped job on its own.
func (sh *Shell) Kill() {
	sh.Helper()
	if sh.Kind == "bash" {
		sh.Press("kill %1\n")
	} else {
		sh.Press("kill %1; kill -CONT %1\n")
	}
	sh.Shows(Prompt) // Prompts would type a key, which can wake the job's Read
}

// AwaitEnd waits until the shell has collected a process.
func (sh *Shell) AwaitEnd(pid int) {
	sh.Helper()
	Eventually(sh, "the job has ended", func() bool {
		sh.Command("cat </dev/null") // waiting for any child makes the shell collect it
		return syscall.Kill(pid, 0) == syscall.ESRCH
	})
}
