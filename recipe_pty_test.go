//go:build unix

package termios_test

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// A slowScreen stalls in its first Write for longer than macOS keeps unread output.
type slowScreen struct{ shown []byte }

func (s *slowScreen) Write(p []byte) (int, error) {
	if len(s.shown) == 0 {
		time.Sleep(time.Second)
	}
	s.shown = append(s.shown, p...)
	return len(p), nil
}

// endlessKeys types lines until io.Copy's destination refuses them.
type endlessKeys struct {
	io.Reader
	ended chan error
}

func (k endlessKeys) WriteTo(w io.Writer) (_ int64, err error) {
	for lines := strings.Repeat("123456789\n", 10_000); err == nil; {
		_, err = io.WriteString(w, lines)
	}
	k.ended <- err
	return 0, err
}

func TestChildExample(t *testing.T) {
	t.Parallel()
	Tool(t, "sh")
	run := func(t *testing.T, script string, keys io.Reader, screen io.Writer) error {
		t.Helper()
		cmd := exec.Command("sh", "-c", script)
		return Await(t, Start(func() error { return runOnPTY(cmd, keys, screen) }))
	}
	shown := func(t *testing.T, script, keys string) string {
		t.Helper()
		var screen strings.Builder
		Check(t, run(t, script, strings.NewReader(keys), &screen))
		return screen.String()
	}
	t.Run("a daemon stays behind", func(t *testing.T) {
		file := t.TempDir() + "/pid"
		script := "set -m; sleep 60 & echo $! >'" + file + "'; echo hi"
		if runtime.GOOS == "freebsd" { // which discards unread output at the exit, as docs/platforms.md says
			script += "; sleep 2"
		}
		Equal(t, "output", shown(t, script, ""), "hi\r\n")
		var pid int
		Check(t, ErrorOf(fmt.Sscan(string(Must(os.ReadFile(file))), &pid)))
		Check(t, unix.Kill(pid, unix.SIGKILL)) // fails if the recipe waited for its end
	})
	t.Run("a child that exits at once", func(t *testing.T) {
		for range 20 {
			var screen strings.Builder
			Check(t, runOnPTY(exec.Command(Tool(t, "echo"), "brief"), strings.NewReader(""), &screen))
			Equal(t, "output", screen.String(), "brief\r\n")
		}
	})
	t.Run("a buffered screen", func(t *testing.T) {
		file := Must(os.Create(t.TempDir() + "/screen"))
		screen := bufio.NewWriter(file)
		Check(t, run(t, "read line; echo hi; sleep 1", strings.NewReader("\r"), screen))
		Check(t, errors.Join(screen.Flush(), file.Close()))
		Equal(t, "output", string(Must(os.ReadFile(file.Name()))), "\r\nhi\r\n")
	})
	t.Run("a screen that times out", func(t *testing.T) {
		reader, screen, err := os.Pipe()
		Check(t, errors.Join(err, screen.SetWriteDeadline(time.Now())))
		WantError(t, "runOnPTY", run(t, "while echo more; do :; done", strings.NewReader(""), screen), os.ErrDeadlineExceeded)
		Check(t, errors.Join(reader.Close(), screen.Close()))
	})
	t.Run("a daemon keeps writing", func(t *testing.T) {
		Check(t, run(t, "set -m; while echo more; do :; done & echo hi", strings.NewReader(""), io.Discard))
	})
	t.Run("unread keys", func(t *testing.T) {
		keys := endlessKeys{ended: make(chan error, 1)}
		Check(t, run(t, "exit 0", keys, io.Discard))
		Equal(t, "the write failed", Await(t, keys.ended) != nil, true)
	})
	t.Run("slow screen", func(t *testing.T) {
		if runtime.GOOS == "freebsd" {
			t.Skip("FreeBSD discards output that nobody reads for about a second")
		}
		var screen slowScreen
		Check(t, run(t, "echo first; sleep 0.1; echo last", strings.NewReader(""), &screen))
		Equal(t, "output", string(screen.shown), "first\r\nlast\r\n")
	})
	t.Run("much output", func(t *testing.T) {
		got := shown(t, "i=0; while [ $i -lt 2000 ]; do echo 0123456789012345678901234567; i=$((i+1)); done", "")
		Equal(t, "bytes", len(got), 2000*30)
	})
	t.Run("Backspace", func(t *testing.T) {
		if new(termios.Termios).Set("iutf8") != nil {
			t.Skip("this system has no IUTF8")
		}
		got := shown(t, `read line; echo "[$line]"`, "a\u00e9\x7fb\r")
		Equal(t, "line", got[strings.Index(got, "[")+1:], "ab]\r\n")
	})
	t.Run("a program that cannot be run", func(t *testing.T) {
		dir := t.TempDir()
		for path, want := range map[string]error{
			dir + "/missing": os.ErrNotExist, "./missing": os.ErrNotExist, "no-such-program": exec.ErrNotFound, os.DevNull: os.ErrPermission,
		} {
			WantError(t, path, runOnPTY(exec.Command(path), strings.NewReader(""), io.Discard), want)
		}
	})
	t.Run("a Cmd without Args, in another directory", func(t *testing.T) {
		dir := t.TempDir()
		Check(t, os.Symlink(Tool(t, "sh"), dir+"/sh"))
		var screen strings.Builder
		err := runOnPTY(&exec.Cmd{Path: "sh", Dir: dir, Env: []string{"PATH=/nowhere"}}, strings.NewReader("exit 3\r"), &screen)
		Equal(t, "exit after "+screen.String(), fmt.Sprint(err), "exit status 3")
	})
	t.Run("an inherited descriptor", func(t *testing.T) {
		file := Must(os.Create(t.TempDir() + "/3"))
		cmd := example("descriptor 3")
		cmd.ExtraFiles = []*os.File{file}
		Equal(t, "screen", Succeed(t, cmd), "")
		Check(t, file.Close())
		Equal(t, "written", string(Must(os.ReadFile(file.Name()))), "inherited\n")
	})
	t.Run("keys after a prompt", func(t *testing.T) {
		keys, typist := io.Pipe()
		shown, screen, err := os.Pipe()
		Check(t, err)
		defer func() { _, _, _ = typist.Close(), shown.Close(), screen.Close() }()
		cmd := exec.Command("sh", "-c", `printf 'name? '; read name; echo "[$name]"`)
		done := Start(func() error { return runOnPTY(cmd, keys, screen) })
		Expect(t, shown, "name? ")
		Check(t, ErrorOf(io.WriteString(typist, "Go\r")))
		Expect(t, shown, "Go\r\n[Go]\r\n")
		Check(t, Await(t, done))
	})
	t.Run("errors", func(t *testing.T) {
		Equal(t, "exit", fmt.Sprint(run(t, "exit 3", strings.NewReader(""), io.Discard)), "exit status 3")
		_, broken := io.Pipe()
		Check(t, broken.Close())
		stubborn := exec.Command("sh", "-c", "trap '' HUP; echo hi; exec sleep 60")
		WantError(t, "broken screen", Await(t, Start(func() error { return runOnPTY(stubborn, strings.NewReader(""), broken) })), io.ErrClosedPipe)
		Equal(t, "the child has ended", stubborn.ProcessState != nil, true)
	})
}
