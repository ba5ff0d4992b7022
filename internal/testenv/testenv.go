//go:build unix

// Package testenv holds what the tests share: assertions, ptys, and ways to read
// the kernel's state without the package under test.
package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// How long to wait.
const (
	Patience = 20 * time.Second       // for what must happen, even in a slow guest
	Moment   = 150 * time.Millisecond // for what must not
)

// Emulator names the qemu-user program that runs this binary, if one does.
var Emulator = os.Getenv("TERMIOS_TEST_EMULATOR")

// LinuxOnly skips the test elsewhere.
func LinuxOnly(t testing.TB, why string) {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("Linux only: " + why)
	}
}

// Tool finds a program that a test compares with. CI must have them all.
func Tool(t testing.TB, name string) string {
	t.Helper()
	if Emulator != "" {
		t.Skipf("under qemu-user, %s belongs to another architecture", name)
	}
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") != "" {
		t.Fatalf("CI lacks %s", name)
	} else if err != nil {
		t.Skipf("%s is not installed", name)
	}
	return path
}

// Succeed runs cmd and returns its output.
func Succeed(t testing.TB, cmd *exec.Cmd) string {
	t.Helper()
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", cmd.Args, err, out)
	}
	return string(out)
}

// Must is MustDo for a call with a result.
func Must[T any](v T, err error) T {
	MustDo(err)
	return v
}

// MustDo is Check for a child process.
func MustDo(err error) {
	if err != nil {
		fmt.Println("child failed:", err)
		os.Exit(99)
	}
}

// OpenDescriptors counts the open descriptors among the first 4096.
func OpenDescriptors() (n int) {
	time.Sleep(time.Nanosecond) // the first timer makes the runtime open its poller
	for fd := range 4096 {
		if _, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0); err == nil {
			n++
		}
	}
	return n
}
