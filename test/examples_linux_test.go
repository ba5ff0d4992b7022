package termios_test

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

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
		out, _ := command("stty", "-F", slave.Name(), "9600", "-cread").CombinedOutput()
		Equal(t, "refusal", string(out), "stty: apply "+slave.Name()+": cread: want off, got on\n")
		Equal(t, "shown", Succeed(t, command("stty", "-F", slave.Name()))[:10], "250000 8N2")
	})

	t.Run("keys", func(t *testing.T) {
		master, slave := OpenPTY(t)
		cooked, cmd := KernelState(t, slave), command("keys")
		StartSession(t, cmd, slave)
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
		StartSession(t, command("miniterm", device.Name(), "74880", "8n2"), slave)
		ExpectSoon(t, master, "at 74880 8N2; Ctrl-] quits\r\n")
		Eventually(t, "the terminal is raw", func() bool { return KernelState(t, slave).Lflag&unix.ICANON == 0 })
		Write(t, master, "AT\x03\r")
		Expect(t, peer, "AT\x03\r")
		Write(t, peer, "OK\n")
		Expect(t, master, "OK\n")
		Write(t, master, "\x1d")
		Eventually(t, "the terminal is restored", func() bool { return KernelState(t, slave) == cooked })
	})

	for name, c := range map[string]struct {
		upset func(peer, device *os.File)
		says  string
	}{
		"an unplug": {func(peer, _ *os.File) { _ = peer.Close() }, "was disconnected"},
		"min 0":     {func(_, device *os.File) { apply(t, device, "min 0") }, "another program may be using it"},
	} {
		t.Run("miniterm explains "+name, func(t *testing.T) {
			master, slave := OpenPTY(t)
			peer, device := OpenPTY(t)
			exit := StartSession(t, command("miniterm", device.Name(), "19200", "8E1"), slave)
			ExpectSoon(t, master, "quits\r\n")
			c.upset(peer, device)
			Equal(t, "exit", fmt.Sprint(Await(t, exit)), "exit status 1")
			ExpectSoon(t, master, c.says)
		})
	}

	// console starts miniterm with software flow control. peer plays the device.
	console := func(t *testing.T) (exit <-chan error, master, peer *os.File) {
		master, slave := OpenPTY(t)
		peer, device := OpenPTY(t)
		cooked := KernelState(t, slave)
		exit = StartSession(t, command("miniterm", device.Name(), "ixon"), slave)
		ExpectSoon(t, master, "quits\r\n")
		Eventually(t, "the terminal is raw", func() bool { return KernelState(t, slave) != cooked })
		t.Cleanup(func() { Equal(t, "settings afterwards", KernelState(t, slave), cooked) })
		Check(t, master.SetWriteDeadline(time.Now().Add(Patience)))
		return exit, master, peer
	}
	sendXOFF := func(t *testing.T, master, peer *os.File) {
		Write(t, peer, "\x13>")
		Expect(t, master, ">")
	}

	for _, size := range []int{1024, 4 << 20} {
		t.Run(fmt.Sprint("miniterm quits after XOFF and a paste of ", size), func(t *testing.T) {
			t.Parallel()
			exit, master, peer := console(t)
			sendXOFF(t, master, peer)
			Write(t, master, numberedText(size)+"\x1d")
			pressed := time.Now()
			Equal(t, "exit", fmt.Sprint(Await(t, exit)), "exit status 1")
			t.Log("quit after", time.Since(pressed))
			ExpectSoon(t, master, fmt.Sprintf("miniterm: gave up with %d bytes unsent\r\n", size))
		})
	}

	t.Run("miniterm keeps a paste until XON", func(t *testing.T) {
		t.Parallel()
		exit, master, peer := console(t)
		sendXOFF(t, master, peer)
		paste := numberedText(1 << 20)
		Write(t, master, paste)
		time.Sleep(2 * time.Second) // longer than it would wait after Ctrl-]
		Write(t, peer, "\x11")
		Expect(t, peer, paste)
		Write(t, master, "\x1d")
		Check(t, Await(t, exit))
	})

	// readAtLeisure reads size bytes at about 20 kB/s.
	readAtLeisure := func(peer *os.File, size int64) (string, error) {
		var got strings.Builder
		err := peer.SetReadDeadline(time.Now().Add(3 * Patience))
		for ; err == nil && int64(got.Len()) < size; time.Sleep(50 * time.Millisecond) {
			_, err = io.CopyN(&got, peer, 1024)
		}
		return got.String(), err
	}

	t.Run("miniterm finishes a paste on a slow line", func(t *testing.T) {
		t.Parallel()
		exit, master, peer := console(t)
		paste := numberedText(80 << 10)
		Write(t, master, paste+"\x1d")
		got, err := readAtLeisure(peer, 80<<10)
		Check(t, err)
		Equal(t, "the paste arrived whole", got == paste, true)
		Check(t, Await(t, exit))
	})

	t.Run("miniterm leaves a slow line at the second Ctrl-]", func(t *testing.T) {
		t.Parallel()
		exit, master, peer := console(t)
		go func() { _, _ = readAtLeisure(peer, 4<<20) }()
		Write(t, master, numberedText(4<<20)+"\x1d")
		ExpectSoon(t, master, "Ctrl-] again gives up]")
		Write(t, master, "\x1d")
		_ = Await(t, exit)
		ExpectSoon(t, master, "bytes unsent\r\n")
	})
}

// numberedText returns size bytes in which no piece can be lost or moved unnoticed.
func numberedText(size int) string {
	var text strings.Builder
	for text.Len() < size {
		fmt.Fprint(&text, text.Len(), " ")
	}
	return text.String()[:size]
}
