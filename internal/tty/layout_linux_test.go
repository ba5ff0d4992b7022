package tty_test

import (
	"os/exec"
	"path/filepath"
	"testing"

	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/tty"
)

func TestSerialStructuresMatchC(t *testing.T) {
	if exec.Command(Tool(t, "cc"), "-E", "-include", "linux/serial.h", "-x", "c", "/dev/null").Run() != nil {
		t.Skip("cc does not find the kernel's headers")
	}
	program := filepath.Join(t.TempDir(), "layout")
	Succeed(t, exec.Command(Tool(t, "cc"), "-Wall", "-o", program, "testdata/layout.c"))
	CompareWithC(t, exec.Command(program), tty.SerialLayout())
}
