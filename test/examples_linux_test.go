package termios_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// TestExamplePrograms builds the programs in examples and uses them on ptys.
func TestExamplePrograms(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	Succeed(t, exec.Command(Tool(t, "go"), "build", "-o", dir, "../examples/..."))
	command := func(name string, args ...string) *exec.Cmd { return exec.Command(filepath.Join(dir, name), args...) }

	t.Run("loopback", func(t *testing.T) {
		out := Succeed(t, command("loopback"))
		for _, want := range []string{"raw: 250000 8N1", "all 256 byte values", "restored: 38400 8N1"} {
			Equal(t, want+" in "+out, strings.Contains(out, want), true)
		}
	})

	t.Run("stty", func(t *testing.T) {
		_, slave := OpenPTY(t)
		Succeed(t, command("stty", "-F", slave.Name(), "250000,8,N,2", "-echo"))
		Equal(t, "speeds", KernelSpeeds(t, slave), [2]termios.Speed{250000, 250000})
		out, _ := command("stty", "-F", slave.Name(), "9600", "7E1").CombinedOutput()
		Equal(t, "refusal", string(out), "stty: apply "+slave.Name()+": frame: want 7E1, got 8N1\n")
		Equal(t, "shown", Succeed(t, command("stty", "-F", slave.Name()))[:10], "250000 8N2")
	})

	t.Run("keys", func(t *testing.T) {
		master, slave := OpenPTY(t)
		cooked, cmd := KernelState(t, slave), command("keys")
		startSession(t, cmd, slave)
		ExpectSoon(t, master, "quits.\r\n")
		Write(t, master, "\x1b[A")
		ExpectSoon(t, master, "1b 5b 41")
		Check(t, cmd.Process.Signal(syscall.SIGTERM))
		Eventually(t, "the terminal is restored", func() bool { return KernelState(t, slave) == cooked })
	})

	t.Run("keys into a pipe", func(t *testing.T) {
		_, slave := OpenPTY(t)
		cmd := command("keys")
		cmd.Stdin = slave
		var out []byte
		err := Await(t, Start(func() (err error) { out, err = cmd.CombinedOutput(); return err }))
		Equal(t, "failed", err != nil, true)
		Equal(t, "output", string(out), "keys: standard output is not a terminal\n")
	})

	t.Run("miniterm", func(t *testing.T) {
		master, slave := OpenPTY(t)
		peer, device := OpenPTY(t)
		cooked := KernelState(t, slave)
		startSession(t, command("miniterm", device.Name(), "74880", "8n2"), slave)
		ExpectSoon(t, master, "at 74880 8N2; Ctrl-] quits\r\n")
		Eventually(t, "the terminal is raw", func() bool { return KernelState(t, slave).Lflag&unix.ICANON == 0 })
		Write(t, master, "AT\x03\r")
		Expect(t, peer, "AT\x03\r")
		Write(t, peer, "OK\n")
		Expect(t, master, "OK\n")
		Write(t, master, "\x1d")
		Eventually(t, "the terminal is restored", func() bool { return KernelState(t, slave) == cooked })
	})
}
