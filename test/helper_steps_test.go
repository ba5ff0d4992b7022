//go:build unix && !aix

package termios_test

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// The role "steps" is the $P in the tests' shell commands. It does what its arguments say, in
// order, on standard input, and then exits. So "$P spawn:away catch-all orphaned try" starts
// a child and exits, and that child catches every signal, waits to be an orphan, and tries Enter.
//
// Modes and other calls:
//
//	raw, cbreak, cooked, hidden  enter such a mode; hidden is cooked without echo
//	handle, restore, suspend     call HandleSignals, Restore or Suspend on the last mode
//	outer                        make the mode around the last one the last
//	try                          enter cbreak, and print whether that gave EIO
//	aliases                      enter and restore modes through four names of the terminal
//	port:PATH                    enter a mode on another terminal, and then change its speed
//	reopen                       replace standard input by /dev/tty
//	set:WORDS, flush, take       call SetAttr, Flush or TakeForeground
//
// Signals:
//
//	on-term                      restore the last mode and exit at SIGTERM
//	on-int                       print "interrupted;" at SIGINT, and go on
//	on-tstp                      print "tidied;" at SIGTSTP, and stop
//	catch-all, catch-tstp        catch every signal, or SIGTSTP, and do nothing
//	ignore-ttou                  ignore SIGTTOU
//
// Printing:
//
//	say:TEXT                     print "TEXT;" in capitals
//	pid, bare-pid                print "pid=N;"; the first also catches SIGCONT, for "continued"
//
// Waiting:
//
//	key, cancellable-key         for a key; the second reads it through a file from Open
//	line, eof                    for a line, which it prints in capitals, or for the end of input
//	foreground, background       until the job is there
//	continued                    for SIGCONT
//	cue                          for the test's Shell.Cue
//	orphaned                     until the parent that spawned it has gone
//	sleep                        for longer than the test
//
// Processes:
//
//	sandbox                      enter a seccomp filter on Linux, or pledge on OpenBSD
//	job:STEP                     run one step as a foreground job, and leave it the terminal
//	spawn                        run the remaining steps in a child, and wait for it
//	spawn:away                   the same, but exit at once
//	spawn:job                    the same as a foreground job, and stay afterwards
//	spawn:namespace              the same as process 1 of a PID namespace; Linux only
func init() {
	roles["steps"] = func(args []string) {
		p := program{continued: make(chan os.Signal, 1)}
		for i, arg := range args {
			step, value, _ := strings.Cut(arg, ":")
			if !p.modeStep(step, value) && !p.signalStep(step) {
				p.otherStep(step, value, args[i+1:])
			}
		}
	}
}

// inRealShells runs a test under each installed shell, with this role as $P.
func inRealShells(t *testing.T, rounds int, test func(*Shell)) {
	t.Helper()
	InShells(t, child("steps"), rounds, test)
}

type program struct {
	mode      *termios.Mode // the innermost
	outer     []*termios.Mode
	continued chan os.Signal
}

// say writes to the terminal even in a pipeline.
func say(args ...any) { Must(fmt.Fprint(os.Stderr, append(args, ";")...)) }

func (p *program) enter(f *os.File, change func(*termios.Termios)) {
	p.outer, p.mode = append(p.outer, p.mode), Must(termios.Enter(f, change))
}

func makeCooked(s *termios.Termios) { s.Lflag |= termios.ICANON | termios.ECHO | termios.ISIG }

func (p *program) modeStep(step, value string) bool {
	switch step {
	case "cbreak":
		p.enter(os.Stdin, termios.Cfmakecbreak)
	case "raw":
		p.enter(os.Stdin, termios.Cfmakeraw)
	case "cooked":
		p.enter(os.Stdin, makeCooked)
	case "hidden": // as for a password
		p.enter(os.Stdin, func(s *termios.Termios) { makeCooked(s); s.Lflag &^= termios.ECHO })
	case "reopen": // as a program does once it has read its piped input
		MustDo(unix.Dup2(Must(unix.Open("/dev/tty", unix.O_RDWR, 0)), 0))
	case "port":
		port := Must(termios.Open(value))
		p.mode = Must(termios.Enter(port, func(s *termios.Termios) { MustDo(s.SetSpeed(9600)) }))
		s := Must(termios.GetAttr(port))
		MustDo(s.SetSpeed(38400))
		Must(termios.Apply(port, termios.TCSANOW, s))
	case "aliases": // four names for one terminal, restored outermost first
		tty := Must(termios.Open("/dev/tty"))
		for _, mode := range []*termios.Mode{
			Must(termios.Enter(os.Stdin, termios.Cfmakecbreak)), Must(termios.Enter(0, termios.Cfmakeraw)),
			Must(termios.Enter(os.Stdout, termios.Cfmakeraw)), Must(termios.Enter(tty, termios.Cfmakeraw)),
		} {
			MustDo(mode.Restore())
		}
	case "try": // as a program that can do without the mode
		say(errors.Is(ErrorOf(termios.Enter(os.Stdin, termios.Cfmakecbreak)), unix.EIO))
	case "handle":
		p.mode.HandleSignals()
	case "restore":
		MustDo(p.mode.Restore())
	case "outer": // later steps are about the mode around the last one
		p.mode, p.outer = p.outer[len(p.outer)-1], p.outer[:len(p.outer)-1]
	case "suspend":
		MustDo(p.mode.Suspend())
	case "set":
		s := Must(termios.GetAttr(os.Stdin))
		MustDo(s.Set(value))
		MustDo(termios.SetAttr(os.Stdin, termios.TCSANOW, s))
	case "take":
		MustDo(termios.TakeForeground(os.Stdin))
	case "flush": // not of the input: Linux drops keys that are on their way before it stops the job
		MustDo(termios.Flush(os.Stdin, termios.TCOFLUSH))
	default:
		return false
	}
	return true
}

// on runs react in the background at each of a signal.
func on(sig syscall.Signal, react func()) {
	arrived := make(chan os.Signal, 4) // a signal that finds no room is dropped
	signal.Notify(arrived, sig)
	go func() {
		for range arrived {
			react()
		}
	}()
}

func (p *program) signalStep(step string) bool {
	switch step {
	case "on-term": // a handler of the program's own
		mode := p.mode
		on(syscall.SIGTERM, func() { MustDo(mode.Restore()); os.Exit(0) })
	case "on-int":
		on(syscall.SIGINT, func() { say("interrupted") })
	case "on-tstp": // as a pager tidies up
		on(syscall.SIGTSTP, func() { say("tidied"); MustDo(syscall.Kill(os.Getpid(), syscall.SIGSTOP)) })
	case "catch-all":
		signal.Notify(make(chan os.Signal, 1))
	case "catch-tstp":
		signal.Notify(make(chan os.Signal, 1), syscall.SIGTSTP)
	case "ignore-ttou":
		signal.Ignore(syscall.SIGTTOU)
	case "pid":
		signal.Notify(p.continued, syscall.SIGCONT)
		fallthrough
	case "bare-pid":
		say("pid=", os.Getpid())
	case "continued":
		<-p.continued
	default:
		return false
	}
	return true
}

// cues returns the job's end of the pipe that Shell.Cue writes to. It does not
// block, because on DragonFly a shell is not told of a stop during such a read.
var cues = sync.OnceValue(func() *os.File {
	MustDo(unix.SetNonblock(CueNumber, true))
	return os.NewFile(CueNumber, "cues")
})

func inForeground() bool { return Must(termios.GetForegroundGroup(0)) == Must(unix.Getpgid(0)) }

func (p *program) otherStep(step, value string, rest []string) {
	switch step {
	case "say":
		say(strings.ToUpper(value)) // unlike the echo of the command
	case "sleep":
		time.Sleep(3 * Patience)
	case "key":
		Must(os.Stdin.Read(make([]byte, 1)))
	case "cancellable-key":
		Must(Must(termios.Open(Must(termios.Name(os.Stdin)))).Read(make([]byte, 1)))
	case "line":
		say("read ", strings.ToUpper(Must(bufio.NewReader(os.Stdin).ReadString('\n'))))
	case "eof":
		Must(io.Copy(io.Discard, os.Stdin))
	case "background":
		for inForeground() {
			time.Sleep(time.Millisecond)
		}
	case "foreground":
		for !inForeground() {
			time.Sleep(time.Millisecond)
		}
	case "cue": // from Shell.Cue
		Must(cues().Read(make([]byte, 1)))
	case "job": // a foreground job of one step, from which the terminal is not taken back
		cmd := child("steps", value)
		cmd.Stdin, cmd.SysProcAttr = os.Stdin, &syscall.SysProcAttr{Foreground: true}
		MustDo(cmd.Run())
	case "orphaned": // by the parent, which "spawn" names
		for strconv.Itoa(os.Getppid()) == os.Getenv("SPAWNED_BY") {
			time.Sleep(time.Millisecond)
		}
	case "spawn": // the remaining steps run in a child
		spawn(value, rest)
	default:
		if systemSteps[step] == nil {
			MustDo(fmt.Errorf("unknown step %q", step))
		}
		systemSteps[step]()
	}
}

// systemSteps are the steps that only some systems have.
var systemSteps = map[string]func(){}

// spawnOptions start a child in special ways.
var spawnOptions = map[string]*syscall.SysProcAttr{"job": {Foreground: true}}

// spawn waits for its child, as make does. With "away" it exits at once instead,
// and with "job" it stays, as a session leader must.
func spawn(how string, steps []string) {
	cmd := child("steps", steps...)
	cmd.Env = append(cmd.Env, fmt.Sprint("SPAWNED_BY=", os.Getpid()))
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = os.Stdin, os.Stdout, os.Stderr, spawnOptions[how]
	MustDo(cmd.Start())
	if how != "away" {
		MustDo(cmd.Wait())
	}
	if how == "job" {
		time.Sleep(3 * Patience)
	}
	os.Exit(0)
}

// A shell without a line editor leaves the terminal as the job had it. bash has
// put its own settings in place, and those must stay.
func wantUsable(sh *Shell, atPrompt unix.Termios) {
	sh.Helper()
	Eventually(sh, "the terminal is as at the first prompt", func() bool { return sh.State() == atPrompt })
}

// hasSignalControl reports whether pure Go can block a signal and learn its action.
func hasSignalControl() bool {
	return !slices.Contains([]string{"openbsd", "solaris", "illumos", "aix"}, runtime.GOOS)
}

func needSignalControl(t *testing.T, why string) {
	t.Helper()
	if !hasSignalControl() {
		t.Skip(why)
	}
}
