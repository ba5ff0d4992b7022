//go:build unix

package termios_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestOpenChangesNothing(t *testing.T) {
	t.Parallel()
	master, slave := RawPTY(t)
	Change(t, slave, Speeds(1200, 1200))
	Write(t, master, "waiting")
	before := KernelState(t, slave)
	f := open(t, slave.Name())
	Equal(t, "the kernel's state", KernelState(t, f), before)
	Expect(t, f, "waiting")
	f.Fd() // as another library might
	ExpectNothing(t, f)
}

func TestOpenRefuses(t *testing.T) {
	dir := t.TempDir()
	regular := filepath.Join(dir, "file")
	Check(t, os.WriteFile(regular, []byte("text"), 0o600))
	before := OpenDescriptors()
	for path, want := range map[string]error{
		regular: unix.ENOTTY, dir: unix.EISDIR, filepath.Join(dir, "missing"): unix.ENOENT, "": unix.ENOENT,
	} {
		WantError(t, "Open of "+path, ErrorOf(termios.Open(path)), want)
	}
	Equal(t, "open descriptors", OpenDescriptors(), before)
}

func TestOpenTakesNoControllingTerminal(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	cmd := child("adopt", slave.Name())
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	Equal(t, "output", Succeed(t, cmd), "has a controlling terminal: false\n")
}

func init() {
	roles["adopt"] = func(args []string) {
		f := Must(termios.Open(args[0]))
		fmt.Println("has a controlling terminal:", ErrorOf(os.Open("/dev/tty")) == nil)
		runtime.KeepAlive(f)
	}
}
