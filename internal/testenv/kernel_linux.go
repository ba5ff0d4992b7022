package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/termios/termios"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// KernelCodes maps each table rate to the kernel's code.
var KernelCodes = map[termios.Speed]uint32{
	0: unix.B0, 50: unix.B50, 75: unix.B75, 110: unix.B110, 134: unix.B134, 150: unix.B150,
	200: unix.B200, 300: unix.B300, 600: unix.B600, 1200: unix.B1200, 1800: unix.B1800,
	2400: unix.B2400, 4800: unix.B4800, 9600: unix.B9600, 19200: unix.B19200, 38400: unix.B38400,
	57600: unix.B57600, 115200: unix.B115200, 230400: unix.B230400, 460800: unix.B460800,
	500000: unix.B500000, 576000: unix.B576000, 921600: unix.B921600, 1000000: unix.B1000000,
	1152000: unix.B1152000, 1500000: unix.B1500000, 2000000: unix.B2000000, 2500000: unix.B2500000,
	3000000: unix.B3000000, 3500000: unix.B3500000, 4000000: unix.B4000000,
}

// SpeedBits are the speed codes' place in the kernel's Cflag.
const SpeedBits = unix.CBAUD | unix.CIBAUD

// The requests that carry any speed.
const (
	GetTermios2 = tty.GetTermios2
	SetTermios2 = tty.SetTermios2
)

func kernelGetRequest() uint {
	if Emulator != "" {
		return unix.TCGETS
	}
	return GetTermios2
}

// KernelSpeeds returns the rates that the kernel has worked out for f.
func KernelSpeeds(t testing.TB, f *os.File) [2]termios.Speed {
	t.Helper()
	k := KernelState(t, f)
	for rate, code := range KernelCodes {
		if Emulator != "" && k.Cflag&unix.CBAUD == code {
			return [2]termios.Speed{rate, rate}
		}
	}
	return [2]termios.Speed{termios.Speed(k.Ispeed), termios.Speed(k.Ospeed)}
}

// CompareWithC checks the "name value" lines that cmd prints.
func CompareWithC(t *testing.T, cmd *exec.Cmd, ours map[string]uint64) {
	t.Helper()
	lines := strings.Split(strings.TrimSpace(Succeed(t, cmd)), "\n")
	Equal(t, "number of values", len(ours), len(lines))
	for _, line := range lines {
		name, want, _ := strings.Cut(line, " ")
		Equal(t, name, fmt.Sprint(ours[name]), want)
	}
}
