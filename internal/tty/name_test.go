//go:build unix

package tty_test

import (
	"os"
	"testing"

	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/tty"
)

// This is how every system but Linux finds a name.
func TestSearchDevices(t *testing.T) {
	_, slave := OpenPTY(t)
	want := Must(slave.Stat())
	name, err := tty.SearchDevices(func(path string) bool {
		got, err := os.Stat(path)
		return err == nil && os.SameFile(got, want)
	})
	Check(t, err)
	Equal(t, "found by search", name, slave.Name())
}
