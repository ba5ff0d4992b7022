//go:build unix

package termios_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

func open(t *testing.T, path string) *os.File {
	t.Helper()
	f, err := termios.Open(path)
	check(t, err)
	t.Cleanup(func() { _ = f.Close() })
	return f
}

func TestOpenChangesNothing(t *testing.T) {
	t.Parallel()
	master, slave := rawPTY(t)
	change(t, slave, speeds(1200, 1200))
	write(t, master, "waiting")
	before := kernelState(t, slave)
	f := open(t, slave.Name())
	equal(t, "the kernel's state", kernelState(t, f), before)
	expect(t, f, "waiting")
	f.Fd() // as another library might
	expectNothing(t, f)
}

func TestCloseWakesReadAndWrite(t *testing.T) {
	t.Parallel()
	_, slave := rawPTY(t)
	reader, writer := open(t, slave.Name()), open(t, slave.Name())
	closeWakes(t, reader, func() error { return errorOf(reader.Read(make([]byte, 1))) })
	closeWakes(t, writer, func() error { return errorOf(writer.Write(make([]byte, 1<<20))) })
}

func TestHangupIsNoTimeout(t *testing.T) {
	t.Parallel()
	master, slave := rawPTY(t)
	f := open(t, slave.Name())
	check(t, f.SetReadDeadline(time.Now().Add(2*patience)))
	read := start(func() error { return errorOf(f.Read(make([]byte, 1))) })
	stillWaiting(t, read)
	check(t, master.Close())
	if err := await(t, read); err != io.EOF && !errors.Is(err, unix.EIO) && !errors.Is(err, unix.ENXIO) {
		t.Errorf("got %v, want EOF or an I/O error", err)
	}
}

func TestOpenRefuses(t *testing.T) {
	dir := t.TempDir()
	regular := filepath.Join(dir, "file")
	check(t, os.WriteFile(regular, []byte("text"), 0o600))
	before := openDescriptors()
	for path, want := range map[string]error{
		regular: unix.ENOTTY, dir: unix.EISDIR, filepath.Join(dir, "missing"): unix.ENOENT, "": unix.ENOENT,
	} {
		wantError(t, "Open of "+path, errorOf(termios.Open(path)), want)
	}
	equal(t, "open descriptors", openDescriptors(), before)
}

func TestOpenBusyOrForbidden(t *testing.T) {
	t.Parallel()
	linuxOnly(t, "other ptys treat exclusive mode in their own ways")
	_, slave := openPTY(t)
	try := func(want error) {
		t.Helper()
		equal(t, "Open in another process", succeed(t, child("open", slave.Name())), fmt.Sprintln(want))
	}
	check(t, slave.Chmod(0o666))
	check(t, termios.SetExclusive(slave, true))
	try(unix.EBUSY)
	check(t, termios.SetExclusive(slave, false))
	try(nil)
	check(t, slave.Chmod(0))
	try(unix.EACCES)
}

func TestOpenTakesNoControllingTerminal(t *testing.T) {
	t.Parallel()
	_, slave := openPTY(t)
	cmd := child("adopt", slave.Name())
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	equal(t, "output", succeed(t, cmd), "has a controlling terminal: false\n")
}

func init() {
	roles["open"] = func(args []string) {
		if os.Getuid() == 0 {
			mustDo(syscall.Setuid(65534)) // root may open anything
		}
		fmt.Println(errors.Unwrap(errorOf(termios.Open(args[0]))))
	}
	roles["adopt"] = func(args []string) {
		f := must(termios.Open(args[0]))
		fmt.Println("has a controlling terminal:", errorOf(os.Open("/dev/tty")) == nil)
		runtime.KeepAlive(f)
	}
}
