//go:build unix && !aix

package termios_test

import (
	"bufio"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

var walks = flag.Int("walks", 8, "the number of random walks under each shell")

// foregroundPoll is how often a mode in the background checks whether it has the terminal again.
const foregroundPoll = 20 * time.Millisecond

// A job and its user do things in random order, and the test compares the
// kernel's settings after each step with the rules in docs/terminal.md.
func TestRandomWalkFollowsTheRulesOfJobControl(t *testing.T) {
	t.Parallel()
	for seed := range *walks {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			t.Parallel()
			inRealShells(t, 1, func(sh *Shell) {
				w := &walk{Shell: sh, random: rand.New(rand.NewPCG(uint64(seed), 0))}
				w.handles, w.ignoresTTOU = seed%2 == 1, seed%8 >= 6
				w.take(50)
			})
		})
	}
}

// The changes that a walk's modes make, and the local flags that each leaves on.
var walkModes = []struct {
	name   string
	change func(*termios.Termios)
	lflag  termios.LocalFlags
}{
	{"raw", termios.Cfmakeraw, 0},
	{"cbreak", func(s *termios.Termios) { s.MakeCbreak(); s.Lflag |= termios.ISIG }, termios.ISIG},
	{"cooked", makeCooked, termios.ICANON | termios.ECHO | termios.ISIG},
}

// The role "walker" obeys cues, and replies with the name of each when it is done.
// A Suspend that waits in the background does not hold up later cues.
func init() {
	roles["walker"] = func(options []string) {
		var modes []*termios.Mode
		replies := os.NewFile(ReplyNumber, "replies")
		handles := slices.Contains(options, "handle")
		if slices.Contains(options, "ignore-ttou") {
			signal.Ignore(syscall.SIGTTOU)
		}
		say("pid=", os.Getpid())
		for lines := bufio.NewScanner(cues()); lines.Scan(); {
			cue, argument, _ := strings.Cut(lines.Text(), " ")
			n := Must(strconv.Atoi(argument))
			switch cue {
			case "enter":
				if modes = append(modes, Must(termios.Enter(os.Stdin, walkModes[n].change))); handles {
					modes[len(modes)-1].HandleSignals()
				}
			case "restore":
				MustDo(modes[n].Restore())
				modes = modes[:n]
			case "suspend":
				go func(mode *termios.Mode) { MustDo(mode.Suspend()); Must(fmt.Fprint(replies, "resumed;")) }(modes[n])
				continue
			case "foreground":
				new(program).otherStep(cue, "", nil)
			case "on-term":
				if !handles && len(modes) > 0 {
					(&program{mode: modes[0]}).signalStep(cue)
				}
			}
			Must(fmt.Fprint(replies, cue, ";"))
		}
	}
}

// A place is where a job is.
type place int

const (
	foreground place = iota
	stopped
	background
	ended
)

// A walk holds what the rules say about one job.
type walk struct {
	*Shell
	random               *rand.Rand
	handles, ignoresTTOU bool
	pid                  int
	steps                []string

	place        place
	second       bool            // another program is in the foreground
	saved        []unix.Termios  // what each mode found, outermost first
	outer        [3]unix.Termios // what is wanted after each
	wanted, left unix.Termios    // by the job in the foreground; what it last wrote
	owed         bool            // wanted is due once the job is in the foreground
	suspended    bool            // Suspend has given the terminal back and not returned
	entering     int             // 1 + the mode for which the kernel has stopped Enter
}

func (w *walk) take(steps int) {
	defer func() {
		if w.Failed() {
			w.Logf("HandleSignals %t, ignoring SIGTTOU %t; the steps: %s", w.handles, w.ignoresTTOU, strings.Join(w.steps, ", "))
		}
	}()
	for w.place = ended; len(w.steps) < steps && !w.Failed(); {
		w.step()
	}
	if w.second {
		w.toggleSecond()
	}
	if w.place != ended {
		Check(w, syscall.Kill(w.pid, syscall.SIGKILL))
	}
}

func (w *walk) step() {
	running := w.place == foreground || w.place == background
	atPrompt := w.place != foreground && !w.second
	hasModes := len(w.saved) > 0
	choices := []struct {
		name     string
		possible bool
		weight   int
		do       func()
	}{
		{"start", w.place == ended && atPrompt, 9, w.startJob},
		{"enter", running && len(w.saved) < len(w.outer) && !w.suspended, 5, w.enter},
		{"restore", running && hasModes, 3, w.restore},
		{"suspend", running && hasModes && !w.suspended && !w.second, 2, w.suspend},
		{"ctrl-z", w.place == foreground, 3, w.stop},
		{"bg", w.place == stopped && atPrompt && w.entering == 0, 6, w.bg},
		{"fg", w.place != ended && atPrompt, 2, w.fg},
		{"second", w.place == stopped || w.place == background, 3, w.toggleSecond},
		{"kill", w.place != ended && w.entering == 0 && (running || w.handles), 1, w.terminate},
	}
	for {
		if c := choices[w.random.IntN(len(choices))]; c.possible && w.random.IntN(9) < c.weight {
			w.steps = append(w.steps, c.name)
			c.do()
			return
		}
	}
}

func (w *walk) tell(cue string, n int) {
	w.steps[len(w.steps)-1] += fmt.Sprintf(" (%s %d)", cue, n)
	Write(w, w.Cues, fmt.Sprintln(cue, n))
}

// await reads the replies, which may come in any order.
func (w *walk) await(replies ...string) {
	w.Helper()
	for Check(w, w.Replies.SetReadDeadline(time.Now().Add(Patience))); len(replies) > 0; {
		var reply []byte
		for b := []byte{0}; b[0] != ';'; reply = append(reply, b[0]) {
			if _, err := w.Replies.Read(b); err != nil {
				w.Fatalf("no reply %q: %v; the screen shows %q", replies, err, w.Screen())
			}
		}
		i := slices.Index(replies, strings.TrimSuffix(string(reply), ";"))
		if i < 0 {
			w.Fatalf("the job replied %q, want one of %q", reply, replies)
		}
		replies = slices.Delete(replies, i, i+1)
	}
}

// expect also gives a wrong write the time to happen.
func (w *walk) expect(what string, want unix.Termios) {
	w.Helper()
	Equal(w, what, w.State(), want)
	if w.place != foreground {
		time.Sleep(2 * foregroundPoll)
		Equal(w, what+", a moment later", w.State(), want)
	}
}

// expectSoon is expect for a step that has no reply.
func (w *walk) expectSoon(what string, want unix.Termios) {
	w.Helper()
	Eventually(w, "the terminal is right "+what, func() bool { return w.State() == want })
	w.expect(what, want)
}

// afterUndo returns what the end of the outermost mode makes of the terminal, from
// the background.
func (w *walk) afterUndo(now unix.Termios) unix.Termios {
	if len(w.saved) > 0 && !w.suspended && now == w.left && (hasSignalControl() || w.ignoresTTOU) {
		return w.saved[0]
	}
	return now
}

func (w *walk) startJob() {
	command := roleVariable + "=walker $P"
	if w.handles {
		command += " handle"
	}
	if w.ignoresTTOU {
		command += " ignore-ttou"
	}
	w.pid, w.place = w.Launch(command), foreground
	w.saved, w.owed, w.suspended = nil, false, false
}

func (w *walk) enter() {
	n, before := w.random.IntN(len(walkModes)), w.State()
	w.tell("enter", n)
	if w.place == background && !w.ignoresTTOU {
		w.place, w.entering = stopped, 1+n
		if !w.second {
			w.AwaitStop()
		}
		w.expect("with Enter stopped", before)
		return
	}
	w.await("enter")
	w.entered(n, before)
}

func (w *walk) entered(n int, found unix.Termios) {
	now := w.State()
	Equal(w, "the flags after Enter", termios.LocalFlags(now.Lflag)&(termios.ICANON|termios.ECHO|termios.ISIG), walkModes[n].lflag)
	if w.outer[len(w.saved)] = found; w.place == background && len(w.saved) > 0 {
		w.outer[len(w.saved)] = w.wanted
	}
	w.saved, w.wanted, w.left = append(w.saved, found), now, now
}

func (w *walk) restore() {
	n, want := w.random.IntN(len(w.saved)), w.State()
	switch {
	case w.place == background && w.suspended:
	case w.place == foreground || w.ignoresTTOU:
		want, w.left = w.saved[n], w.saved[n]
	case n > 0:
		w.owed = true
	default:
		want = w.afterUndo(want)
	}
	w.tell("restore", n)
	if w.wanted, w.saved = w.outer[n], w.saved[:n]; n == 0 && w.suspended {
		w.await("restore", "resumed")
	} else {
		w.await("restore")
	}
	if n == 0 {
		w.owed, w.suspended = false, false
	}
	w.expect("after Restore", want)
}

func (w *walk) suspend() {
	before := w.State()
	w.tell("suspend", w.random.IntN(len(w.saved)))
	if w.place == foreground {
		w.wanted = before
		w.Prompts()
		w.shellHas(w.saved[0])
	} else {
		w.expectSoon("after Suspend in the background", w.afterUndo(before))
		w.AwaitStop()
	}
	w.place, w.owed, w.suspended = stopped, true, true
}

// shellHas checks what a job that was in the foreground has left to the shell. A
// line editor hides that behind settings of its own, so ask a program that it runs.
func (w *walk) shellHas(want unix.Termios) {
	w.Helper()
	if w.Kind != "dash" && want != w.Cooked {
		return // bash has put its own back
	}
	if runtime.GOOS == "openbsd" && w.ignoresTTOU {
		return // ksh puts back what it found after another program, which can be this job's mode
	}
	w.Launch("$P pid line")
	Equal(w, "what the next program gets", w.State(), want)
	w.Command("")
}

func (w *walk) stop() {
	if w.State().Lflag&unix.ISIG != 0 {
		w.Press("\x1a")
	} else {
		Check(w, syscall.Kill(w.pid, syscall.SIGTSTP))
	}
	w.Prompts()
	w.place = stopped
}

func (w *walk) bg() {
	before := w.State()
	w.Command("bg")
	w.place, w.owed = background, w.owed || w.handles && len(w.saved) > 0
	if w.handles && before != w.left {
		w.left = unix.Termios{} // the job has seen that the shell took over
	}
	w.expect("after bg", before)
}

func (w *walk) fg() {
	if w.entering > 0 {
		w.AwaitStop()
	}
	w.owed = w.owed || w.handles && len(w.saved) > 0 && w.place == stopped
	w.Press("fg\n")
	w.place = foreground
	w.tell("foreground", 0)
	replies := []string{"foreground"}
	if w.suspended {
		replies = append(replies, "resumed")
	}
	if w.entering > 0 {
		replies = append(replies, "enter")
	}
	w.await(replies...)
	time.Sleep(foregroundPoll) // a user is not faster than the handler of SIGCONT either
	switch {
	case w.entering > 0:
		w.enteredAfterFg()
	case w.owed:
		Eventually(w, "the mode is in force after fg", func() bool { return w.State() == w.wanted })
		w.left = w.wanted
	}
	w.owed, w.suspended, w.entering = false, false, 0
}

// enteredAfterFg learns what Enter found, which the test could not see, by restoring it.
func (w *walk) enteredAfterFg() {
	n, wanted := w.entering-1, w.wanted
	w.entered(n, unix.Termios{})
	w.saved = w.saved[:len(w.saved)-1]
	w.tell("restore", len(w.saved))
	w.await("restore")
	found := w.State()
	if w.owed && !w.handles { // with HandleSignals, SIGCONT races with Enter
		Equal(w, "what Enter found", found, wanted)
	}
	w.tell("enter", n)
	w.await("enter")
	w.entered(n, found)
}

func (w *walk) toggleSecond() {
	if w.second = !w.second; w.second {
		w.Launch("$P " + walkModes[w.random.IntN(len(walkModes))].name + " pid line restore")
	} else {
		w.Command("")
	}
}

func (w *walk) terminate() {
	if w.place != stopped {
		w.tell("on-term", 0)
		w.await("on-term")
	}
	before := w.State()
	Check(w, syscall.Kill(w.pid, syscall.SIGTERM))
	if w.place == stopped {
		Check(w, syscall.Kill(w.pid, syscall.SIGCONT))
	}
	want := w.afterUndo(before)
	if w.place == foreground {
		if w.Prompts(); len(w.saved) > 0 {
			w.shellHas(w.saved[0])
		}
		w.place = ended
		return
	}
	if w.ignoresTTOU && !w.handles && !w.suspended && len(w.saved) > 0 {
		want = w.saved[0]
	}
	w.place = ended
	w.expectSoon("after kill", want)
	if w.second {
		w.toggleSecond()
	}
	w.AwaitEnd(w.pid)
	w.Command("jobs") // a shell forgets a job once it has reported its end
}
