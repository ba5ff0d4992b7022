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
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestEveryDescriptorType(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	setAndGet(t, slave, slave, 1200)
	setAndGet(t, slave, Number(t, slave), 2400)
	setAndGet(t, slave, uintptr(Number(t, slave)), 4800)
}

func setAndGet[D termios.Descriptor](t *testing.T, f *os.File, d D, speed termios.Speed) {
	t.Helper()
	Equal(t, "IsTerminal", termios.IsTerminal(d), true)
	var want termios.Termios
	Check(t, termios.Tcgetattr(d, &want))
	Check(t, termios.Cfsetspeed(&want, speed))
	want.Lflag ^= termios.ECHO
	Check(t, termios.Tcsetattr(d, termios.TCSANOW, &want))

	Equal(t, "the kernel's speeds", KernelSpeeds(t, f), [2]termios.Speed{speed, speed})
	Equal(t, "the kernel's Lflag", termios.LocalFlags(KernelState(t, f).Lflag), want.Lflag)
	got, err := termios.GetAttr(d)
	Check(t, err)
	Equal(t, "read back", got, want)
}

func TestCanonicalEditingAndEcho(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	Change(t, slave, func(s *termios.Termios) {
		s.Lflag &^= termios.ECHO
		s.Cc[termios.VERASE], s.Cc[termios.VKILL] = '#', '@'
		s.Cc[termios.VINTR] = termios.VDISABLE
	})
	Write(t, master, "junk@helx#lo\x03")
	ExpectNothing(t, slave)
	Write(t, master, "\r")
	Expect(t, slave, "hello\x03\n")
	ExpectNothing(t, master)

	Change(t, slave, func(s *termios.Termios) { s.Lflag |= termios.ECHO })
	Write(t, master, "seen\r")
	Expect(t, master, "seen\r\n")
}

// Not in parallel with other tests: their children's SIGCHLD would end a read
// that has some of its bytes.
func TestMinAndTime(t *testing.T) {
	for _, c := range []struct {
		name        string
		min, time   byte
		early, late string // typed before the read, and once it is seen to wait
		atLeast     time.Duration
	}{
		{"poll with nothing", 0, 0, "", "", 0},
		{"poll with data", 0, 0, "ab", "", 0},
		{"timeout", 0, 2, "", "", 150 * time.Millisecond},
		{"timeout ended by data", 0, 255, "", "a", 0},
		{"count", 3, 0, "", "abc", 0},
		{"count not reached", 3, 0, "ab", "c", 0},
		{"gap timer starts with the first byte", 5, 1, "", "ab", Moment + 50*time.Millisecond},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			master, slave := RawPTY(t)
			set := func(s *termios.Termios) { s.Cc[termios.VMIN], s.Cc[termios.VTIME] = c.min, c.time }
			switch {
			case c.early == "":
				Change(t, slave, set)
			case c.min > 0 && (runtime.GOOS == "solaris" || runtime.GOOS == "illumos"):
				Change(t, slave, set) // first, because bytes that are readable stay so here
				Write(t, master, c.early)
			default:
				Write(t, master, c.early)
				WaitReadable(t, slave)
				Change(t, slave, set)
			}
			fd := int(slave.Fd()) // these timers work only in blocking mode
			buf, n, began := make([]byte, 16), 0, time.Now()
			done := Start(func() (err error) {
				for n, err = unix.Read(fd, buf); err == unix.EINTR; {
					n, err = unix.Read(fd, buf)
				}
				return err
			})
			if c.late != "" {
				StillWaiting(t, done)
				Write(t, master, c.late)
			}
			Check(t, Await(t, done))
			Equal(t, "read", string(buf[:n]), c.early+c.late)
			if took := time.Since(began); took < c.atLeast {
				t.Errorf("the read returned after %v, before its timer", took)
			}
		})
	}
}

func TestOnlyFlushDiscardsInput(t *testing.T) {
	t.Parallel()
	for when, want := range map[termios.When]string{
		termios.TCSANOW: "oldnew", termios.TCSADRAIN: "oldnew", termios.TCSAFLUSH: "new",
	} {
		for _, soft := range []termios.When{0, termios.TCSASOFT} {
			for _, speed := range []termios.Speed{9600, 74880} {
				t.Run(fmt.Sprint(when|soft, "/", speed), func(t *testing.T) {
					NeedSpeeds(t, speed, speed)
					master, slave := RawPTY(t)
					Change(t, slave, Speeds(speed, speed))
					Write(t, master, "old")
					WaitReadable(t, slave)
					Check(t, termios.SetAttr(slave, when|soft, GetAttr(t, slave)))
					Write(t, master, "new")
					Expect(t, slave, want)
				})
			}
		}
	}
}

func TestSoftLeavesHardwareAlone(t *testing.T) {
	t.Parallel()
	for _, speed := range []termios.Speed{9600, 74880} {
		t.Run(fmt.Sprint(speed), func(t *testing.T) {
			NeedSpeeds(t, speed, speed)
			_, slave := OpenPTY(t)
			Change(t, slave, Speeds(speed, speed))
			want, s := KernelState(t, slave), GetAttr(t, slave)
			want.Lflag &^= unix.ECHO
			s.Lflag &^= termios.ECHO
			s.Cflag ^= termios.CLOCAL | termios.CSTOPB | SpeedBits
			s.Ispeed, s.Ospeed = 300, 0
			Check(t, termios.SetAttr(slave, termios.TCSANOW|termios.TCSASOFT, s))
			Equal(t, "the kernel's state", KernelState(t, slave), want)
		})
	}
}

func TestUnixRoundTrip(t *testing.T) {
	t.Parallel()
	r, converted := Seeded(), 0
	for range 5000 {
		want := RandomTermios(r)
		want.Cflag &^= SpeedBits
		k, err := want.Unix()
		if errors.Is(err, errors.ErrUnsupported) && runtime.GOOS != "linux" {
			continue
		}
		Check(t, err)
		converted++
		if want.Ispeed == 0 {
			want.Ispeed = want.Ospeed
		}
		got := termios.FromUnix(k)
		Equal(t, "FromUnix after Unix", got, want)
		again, err := got.Unix()
		Check(t, err)
		Equal(t, "Unix after FromUnix", again, k)
	}
	if converted < 500 {
		t.Errorf("only %d states could be converted", converted)
	}
}

func TestSelectorsBecomeRequests(t *testing.T) {
	t.Parallel()
	Equal(t, "TCSAFLUSH", termios.TCSAFLUSH, unix.TCSAFLUSH)
}

// The remaining tests run the Examples that people copy. They are in this package
// because no other can call an Example.

const exampleVariable = "TERMIOS_TEST_EXAMPLE"

func TestMain(m *testing.M) {
	switch os.Getenv(exampleVariable) {
	case "":
		os.Exit(m.Run())
	case "password":
		ExampleEnter_password()
	case "two passwords":
		ExampleEnter_password()
		ExampleEnter_password()
		Must(io.Copy(os.Stdout, os.Stdin))
	case "key":
		ExampleEnter()
	case "master":
		ExampleOpenMaster()
	case "cancel":
		fmt.Print("+") // the test's conditions are met
		ExampleName_cancelRead()
	case "cancel as another user":
		MustDo(os.Stdin.Chmod(0)) // has the same effect for a user who is not root
		if os.Getuid() == 0 {
			MustDo(syscall.Setuid(65534))
		}
		if _, err := termios.Open(os.Args[1]); errors.Is(err, unix.EACCES) {
			fmt.Print("+")
			ExampleName_cancelRead()
		}
	case "cancel with redirected input":
		os.Stdin = Must(os.Open(os.DevNull))
		fmt.Print("+")
		ExampleName_cancelRead()
	}
	if termios.IsTerminal(os.Stdout) {
		// Stay, because the BSDs revoke the terminal when its session leader exits.
		fmt.Print("returned")
		time.Sleep(Patience)
	}
}

func example(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(Must(os.Executable()))
	if Emulator != "" {
		cmd = exec.Command(Emulator, cmd.Path)
	}
	cmd.Args = append(cmd.Args, args...)
	cmd.Env = append(os.Environ(), exampleVariable+"="+name, "GORACE=atexit_sleep_ms=0")
	return cmd
}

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
			Expect(t, master, "\r\n3 bytes\r\nreturned")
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
	t.Run("long line", func(t *testing.T) {
		LinuxOnly(t, "each kernel has a limit of its own")
		master, _, _, _ := prompt(t, termios.Cfmakeraw)
		Write(t, master, long+"\r")
		Expect(t, master, "\r\n4095 bytes")
	})
	t.Run("pipe", func(t *testing.T) {
		cmd := example("password")
		cmd.Stdin = strings.NewReader(long + "\n")
		Equal(t, "output", Succeed(t, cmd), "5000 bytes\n")
	})
}

func TestCancelReadExample(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"cancel", "cancel as another user", "cancel with redirected input"} {
		for key, want := range map[string]string{"k": `"k" <nil>`, "": "i/o timeout"} {
			t.Run(name+"/"+key, func(t *testing.T) {
				t.Parallel()
				master, slave := OpenPTY(t)
				before := KernelState(t, slave)
				StartSession(t, example(name, slave.Name()), slave)
				first := make([]byte, 1)
				Check(t, master.SetReadDeadline(time.Now().Add(Patience)))
				Check(t, ErrorOf(master.Read(first)))
				if first[0] == 'r' { // "returned", without running the Example
					t.Skip("this system lets another user open the terminal by its path")
				}
				Equal(t, "first byte", string(first), "+")
				if runtime.GOOS == "darwin" && name != "cancel" {
					ExpectSoon(t, master, os.ErrNoDeadline.Error())
					return
				}
				Eventually(t, "the mode is entered", func() bool { return KernelState(t, slave).Lflag&unix.ICANON == 0 })
				if key != "" {
					Write(t, master, key)
				}
				ExpectSoon(t, master, want+"\r\nreturned")
				Equal(t, "settings", KernelState(t, slave), before)
			})
		}
	}
}

func TestKeyExample(t *testing.T) {
	t.Parallel()
	t.Run("on a terminal", func(t *testing.T) {
		master, slave := OpenPTY(t)
		StartSession(t, example("key"), slave)
		Eventually(t, "the mode is entered", func() bool { return KernelState(t, slave).Lflag&unix.ICANON == 0 })
		Write(t, master, "k")
		Expect(t, master, `"k"`+"\r\n")
	})
	t.Run("piped into a pager", func(t *testing.T) {
		_, slave := OpenPTY(t)
		var pager strings.Builder
		cmd := example("key")
		cmd.Stdout, cmd.Stderr = &pager, &pager
		Equal(t, "exit", fmt.Sprint(Await(t, StartSession(t, cmd, slave))), "exit status 1")
		Equal(t, "reason in "+pager.String(), strings.Contains(pager.String(), "must be a terminal"), true)
	})
}

func TestOpenMasterExample(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "openbsd" {
		t.Skip("a master here reads EOF until its slave is open")
	}
	cmd := example("master")
	out := Must(cmd.StdoutPipe())
	Check(t, cmd.Start())
	defer func() { _, _ = cmd.Process.Kill(), cmd.Wait() }()
	var path, line string
	Check(t, ErrorOf(fmt.Fscanf(out, "waiting for a line on %s\n", &path)))
	slave, err := os.OpenFile(path, os.O_RDWR|unix.O_NOCTTY, 0)
	Check(t, err)
	defer func() { _ = slave.Close() }()
	Write(t, slave, "hi\n")
	Check(t, Await(t, Start(func() error { return ErrorOf(fmt.Fscan(out, &line)) })))
	Equal(t, "line", strings.Replace(line, `\r`, "", 1), `"hi\n"`)
}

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
	t.Run("errors", func(t *testing.T) {
		Equal(t, "exit", fmt.Sprint(run(t, "exit 3", strings.NewReader(""), io.Discard)), "exit status 3")
		_, broken := io.Pipe()
		Check(t, broken.Close())
		stubborn := exec.Command("sh", "-c", "trap '' HUP; echo hi; exec sleep 60")
		WantError(t, "broken screen", Await(t, Start(func() error { return runOnPTY(stubborn, strings.NewReader(""), broken) })), io.ErrClosedPipe)
		Equal(t, "the child has ended", stubborn.ProcessState != nil, true)
	})
}
