//go:build unix

package termios_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// The recipe files run the code that people copy from example_test.go. They are in this package
// because no other can call an Example.

const exampleVariable = "TERMIOS_TEST_EXAMPLE"

func TestMain(m *testing.M) {
	switch os.Getenv(exampleVariable) {
	case "":
		os.Exit(m.Run())
	case "password":
		ExampleEnter_password()
	case "password as a job":
		fmt.Printf("pid=%d;", os.Getpid())
		ExampleEnter_password()
		return
	case "password beside a handler":
		signal.Notify(make(chan os.Signal, 1), unix.SIGTERM)
		ExampleEnter_password()
	case "descriptor 3":
		MustDo(runOnPTY(exec.Command("sh", "-c", "echo inherited >&3"), strings.NewReader(""), os.Stdout))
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
