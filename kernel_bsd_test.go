//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package termios_test

import (
	"os"
	"testing"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

const speedBits = 0

func kernelGetRequest() uint { return unix.TIOCGETA }

func kernelSpeeds(t testing.TB, f *os.File) [2]termios.Speed {
	t.Helper()
	k := kernelState(t, f)
	return [2]termios.Speed{termios.Speed(k.Ispeed), termios.Speed(k.Ospeed)}
}
