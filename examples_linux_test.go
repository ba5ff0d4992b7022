package termios_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

// TestExamplePrograms builds the programs in examples and uses them on ptys.
func TestExamplePrograms(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	succeed(t, exec.Command(tool(t, "go"), "build", "-o", dir, "./examples/..."))
	command := func(name string, args ...string) *exec.Cmd { return exec.Command(filepath.Join(dir, name), args...) }

	t.Run("loopback", func(t *testing.T) {
		out := succeed(t, command("loopback"))
		for _, want := range []string{"raw: 250000 8N1", "all 256 byte values", "restored: 38400 8N1"} {
			equal(t, want+" in "+out, strings.Contains(out, want), true)
		}
	})

	t.Run("stty", func(t *testing.T) {
		_, slave := openPTY(t)
		succeed(t, command("stty", "-F", slave.Name(), "250000,8,N,2", "-echo"))
		equal(t, "speeds", kernelSpeeds(t, slave), [2]termios.Speed{250000, 250000})
		out, _ := command("stty", "-F", slave.Name(), "9600", "7E1").CombinedOutput()
		equal(t, "refusal", string(out), "stty: apply "+slave.Name()+": frame: want 7E1, got 8N1\n")
		equal(t, "shown", succeed(t, command("stty", "-F", slave.Name()))[:10], "250000 8N2")
	})

	t.Run("keys", func(t *testing.T) {
		master, slave := openPTY(t)
		cooked, cmd := kernelState(t, slave), command("keys")
		startSession(t, cmd, slave)
		expectSoon(t, master, "quits.\r\n")
		write(t, master, "\x1b[A")
		expectSoon(t, master, "1b 5b 41")
		check(t, cmd.Process.Signal(syscall.SIGTERM))
		eventually(t, "the terminal is restored", func() bool { return kernelState(t, slave) == cooked })
	})

	t.Run("miniterm", func(t *testing.T) {
		master, slave := openPTY(t)
		peer, device := openPTY(t)
		cooked := kernelState(t, slave)
		startSession(t, command("miniterm", device.Name(), "74880", "8n2"), slave)
		expectSoon(t, master, "at 74880 8N2; Ctrl-] quits\r\n")
		eventually(t, "the terminal is raw", func() bool { return kernelState(t, slave).Lflag&unix.ICANON == 0 })
		write(t, master, "AT\x03\r")
		expect(t, peer, "AT\x03\r")
		write(t, peer, "OK\n")
		expect(t, master, "OK\n")
		write(t, master, "\x1d")
		eventually(t, "the terminal is restored", func() bool { return kernelState(t, slave) == cooked })
	})
}
