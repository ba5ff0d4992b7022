//go:build unix

// The black-box tests. A file is named after the call or subject that it tests.
package termios_test

import (
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"testing"

	. "github.com/termios/termios/internal/testenv"
)

// roles are small programs. A test runs one in a child process by starting this
// binary again.
var roles = map[string]func(args []string){}

const roleVariable = "TERMIOS_TEST_ROLE"

func TestMain(m *testing.M) {
	if name := os.Getenv(roleVariable); name != "" {
		roles[name](os.Args[1:])
		os.Exit(0)
	}
	// tmux and a shell's $(...) start the tests with these ignored, and children would
	// inherit that. A signal that is caught gets its default action in a child.
	// The price is that Ctrl-Z does not stop this process.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGTSTP, syscall.SIGTTIN, syscall.SIGTTOU)
	os.Exit(m.Run())
}

func child(role string, args ...string) *exec.Cmd {
	argv := append([]string{Must(os.Executable())}, args...)
	if Emulator != "" {
		argv = append([]string{Emulator}, argv...)
	}
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Env = append(os.Environ(), roleVariable+"="+role, "GORACE=atexit_sleep_ms=0")
	return cmd
}
