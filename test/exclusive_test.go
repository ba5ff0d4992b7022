//go:build unix

package termios_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"syscall"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestOpenBusyOrForbidden(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "darwin" {
		t.Skip("exclusive mode does not protect a pty here")
	}
	_, slave := OpenPTY(t)
	try := func(want error) {
		t.Helper()
		Equal(t, "Open in another process", Succeed(t, child("open", slave.Name())), fmt.Sprintln(want))
	}
	Check(t, os.Chmod(slave.Name(), 0o666))
	Check(t, termios.SetExclusive(slave, true))
	try(unix.EBUSY)
	Check(t, termios.SetExclusive(slave, false))
	try(nil)
	Check(t, os.Chmod(slave.Name(), 0))
	try(unix.EACCES)
}

func TestExclusiveModeOutlivesClose(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "the BSDs end it with the slave's last close")
	_, slave := OpenPTY(t)
	Check(t, errors.Join(slave.Chmod(0o666), termios.SetExclusive(slave, true), slave.Close()))
	Equal(t, "Open in another process", Succeed(t, child("open", slave.Name())), fmt.Sprintln(unix.EBUSY))
}

func TestGuestOpenAfterCloseOfAnExclusivePort(t *testing.T) {
	path := os.Getenv("UART_A")
	if !inGuest || runtime.GOOS != "linux" {
		t.Skip("needs the guest, to open a port to another user")
	}
	Check(t, os.Chmod(path, 0o666))
	Equal(t, "Open", Succeed(t, child("reopen-exclusive", path)), fmt.Sprintln(unix.EBUSY)+"<nil>\n")
}

func init() {
	roles["open"] = func(args []string) {
		if os.Getuid() == 0 {
			MustDo(syscall.Setreuid(-1, 65534))                // root may open anything
			defer func() { MustDo(syscall.Setreuid(-1, 0)) }() // and must write the coverage data
		}
		fmt.Println(errors.Unwrap(ErrorOf(termios.Open(args[0]))))
	}
	roles["reopen-exclusive"] = func(args []string) {
		MustDo(syscall.Setreuid(-1, 65534)) // root may open anything
		for _, leftOn := range []bool{true, false} {
			f := Must(termios.Open(args[0]))
			MustDo(termios.SetExclusive(f, true))
			held := Must(unix.Dup(int(f.Fd()))) // as a child does between fork and exec
			MustDo(errors.Join(termios.SetExclusive(f, leftOn), termios.Close(context.Background(), f)))
			fmt.Println(errors.Unwrap(ErrorOf(termios.Open(args[0]))))
			MustDo(unix.Close(held))
		}
	}
}
