//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package testenv

import (
	"os"
	"testing"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

// SpeedBits are the speed codes' place in the kernel's Cflag.
const SpeedBits = 0

func kernelGetRequest() uint { return unix.TIOCGETA }

// KernelSpeeds returns the rates that the kernel holds for f.
func KernelSpeeds(t testing.TB, f *os.File) [2]termios.Speed {
	t.Helper()
	k := KernelState(t, f)
	return [2]termios.Speed{termios.Speed(k.Ispeed), termios.Speed(k.Ospeed)}
}
