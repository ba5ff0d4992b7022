//go:build solaris || aix

package termios_test

import (
	"os"
	"testing"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

const speedBits = unix.CBAUD | unix.CIBAUD | 0x600000

func kernelGetRequest() int { return unix.TCGETS }

// kernelSpeeds leans on FromUnix, whose coding TestStreamsSpeedCodes pins.
func kernelSpeeds(t testing.TB, f *os.File) [2]termios.Speed {
	t.Helper()
	s := termios.FromUnix(kernelState(t, f))
	return [2]termios.Speed{s.Ispeed, s.Ospeed}
}
