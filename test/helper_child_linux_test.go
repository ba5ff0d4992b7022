package termios_test

import (
	"context"
	"errors"
	"fmt"
	"os/signal"
	"runtime"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// needNamespace skips the test unless a child can be started in that way.
func needNamespace(t *testing.T, attr *syscall.SysProcAttr) {
	t.Helper()
	if Emulator != "" {
		t.Skip("qemu-user cannot make namespaces")
	}
	cmd := child("steps")
	cmd.SysProcAttr = attr
	if err := cmd.Run(); err != nil {
		t.Skipf("cannot make a namespace: %v", err)
	}
}

// inStorm runs call on a thread that gets the runtime's preemption signal
// thousands of times a second.
func inStorm(call func() error) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var over atomic.Bool
	thread := unix.Gettid()
	storm := Start(func() error {
		for !over.Load() {
			if err := unix.Tgkill(unix.Getpid(), thread, unix.SIGURG); err != nil {
				return err
			}
			_ = unix.Nanosleep(&unix.Timespec{Nsec: 100_000}, nil)
		}
		return nil
	})
	err := call()
	over.Store(true)
	if stormErr := <-storm; stormErr != nil {
		return stormErr
	}
	return err
}

// withoutSignals makes a call with a short timeout in a process that ignores every
// signal, and returns the cause of its error.
func withoutSignals(t *testing.T, call, path string) string {
	t.Helper()
	var out []byte
	cmd := child("without-signals", call, path)
	Check(t, Await(t, Start(func() (err error) { out, err = cmd.CombinedOutput(); return err })))
	return string(out)
}

func init() {
	roles["without-signals"] = func(args []string) {
		signal.Ignore()
		f := Must(termios.Open(args[1]))
		ctx, cancel := context.WithTimeout(context.Background(), 4*Moment)
		defer cancel()
		var err error
		switch args[0] {
		case "WaitModem":
			err = ErrorOf(termios.WaitModem(ctx, f, termios.DCD))
			MustDo(f.Close()) // this would wait for a request that was left in the kernel
		case "DrainContext":
			Must(f.WriteString("stalled"))
			err = termios.DrainContext(ctx, f)
			MustDo(f.Close())
		case "Close":
			Must(f.WriteString("goodbye"))
			err = termios.Close(ctx, f)
		}
		fmt.Print(errors.Unwrap(err))
	}
}
