//go:build solaris || aix

package testenv

import (
	"os"
	"testing"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

// SpeedBits are the speed codes' place in the kernel's Cflag.
const SpeedBits = unix.CBAUD | unix.CIBAUD | 0x600000

func kernelGetRequest() int { return unix.TCGETS }

// KernelSpeeds leans on FromUnix, whose coding TestSysVSpeedCodes pins.
func KernelSpeeds(t testing.TB, f *os.File) [2]termios.Speed {
	t.Helper()
	s := termios.FromUnix(KernelState(t, f))
	return [2]termios.Speed{s.Ispeed, s.Ospeed}
}
