//go:build unix

package termios_test

import (
	"errors"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// These tests run the recipe openPort of example_test.go.

// byRecipe opens a port for the length of the test.
func byRecipe(t *testing.T, path, words string) *os.File {
	t.Helper()
	port, err := openPort(path, words)
	Check(t, err)
	t.Cleanup(func() { Check(t, port.Close()) })
	return port
}

// exchange passes every byte value both ways.
func exchange(t *testing.T, a, b *os.File) {
	t.Helper()
	Write(t, a, AllBytes())
	Expect(t, b, AllBytes())
	Write(t, b, AllBytes())
	Expect(t, a, AllBytes())
}

// afterAnotherUser opens a port by the recipe, once its last user has turned everything on.
func afterAnotherUser(t *testing.T, path, words string) *os.File {
	t.Helper()
	other, err := termios.Open(path)
	Check(t, err)
	defer func() { Check(t, other.Close()) }()
	Change(t, other, func(s *termios.Termios) {
		s.Cflag |= termios.PARENB | termios.PARODD | termios.CSTOPB
		Check(t, s.SetFlowControl(termios.FlowHardware))
		s.Iflag, s.Oflag, s.Lflag = math.MaxUint32, math.MaxUint32, math.MaxUint32
		if runtime.GOOS == "linux" {
			s.Cflag = math.MaxUint32 &^ SpeedBits
		}
		for i := range s.Cc {
			s.Cc[i] = 'x'
		}
	})
	port := byRecipe(t, path, words)
	k := KernelState(t, port)
	if strings.HasSuffix(words, "8E1") { // a port without a line does not keep PARENB
		k.Iflag, k.Cflag = k.Iflag&^unix.INPCK, k.Cflag&^unix.PARENB
	}
	Equal(t, "Iflag, Oflag and Lflag", k.Iflag|k.Oflag|k.Lflag, 0)
	Equal(t, "Cflag", k.Cflag&^SpeedBits, unix.CS8|unix.CREAD|unix.CLOCAL|unix.HUPCL)
	Equal(t, "an inherited character", slices.Contains(k.Cc[:unix.VTIME+1], 'x'), false)
	return port
}

func TestOpenPortOnAPTY(t *testing.T) {
	t.Parallel()
	for words, speed := range map[string]termios.Speed{"": 115200, "19200 8E1": 19200} {
		t.Run(words, func(t *testing.T) {
			NeedSpeeds(t, speed, speed)
			device, slave := OpenPTY(t)
			port := afterAnotherUser(t, slave.Name(), words)
			Equal(t, "the kernel's speeds", KernelSpeeds(t, port), [2]termios.Speed{speed, speed})
			Equal(t, "parity is checked", KernelState(t, port).Iflag == unix.INPCK, words != "")
			exchange(t, port, device)
		})
	}
}

func TestWireOpenPort(t *testing.T) {
	a, b := os.Getenv("UART_A"), os.Getenv("UART_B")
	if a == "" || b == "" {
		t.Skip("UART_A and UART_B name no serial ports")
	}
	for words, parity := range map[string]bool{"19200 8N1": false, "19200 8E1": true} {
		t.Run(words, func(t *testing.T) {
			peer := byRecipe(t, b, words)
			port := afterAnotherUser(t, a, words)
			Equal(t, "the kernel's PARENB", KernelState(t, port).Cflag&unix.PARENB != 0, parity)
			exchange(t, port, peer)
		})
	}
}

func TestOpenPortDropsWhatArrivedBefore(t *testing.T) {
	t.Parallel()
	device, slave := OpenPTY(t)
	Write(t, device, "early\r")
	Expect(t, device, "early\r\n") // echoed, and translated
	port := byRecipe(t, slave.Name(), "9600")
	Write(t, device, "late\r")
	Expect(t, port, "late\r")
}

// This test is not parallel, because it counts descriptors.
func TestOpenPortLeavesNothingBehindAFailure(t *testing.T) {
	_, slave := OpenPTY(t)
	path, before, descriptors := slave.Name(), KernelState(t, slave), OpenDescriptors()
	WantRefusal(t, ErrorOf(openPort(path, "9600 9N1")), "data bits")
	WantError(t, "a missing port", ErrorOf(openPort(t.TempDir()+"/missing", "")), os.ErrNotExist)
	if runtime.GOOS == "linux" { // other ptys store -cread
		Equal(t, "rejected", errors.As(ErrorOf(openPort(path, "9600 -cread")), new(*termios.RejectedError)), true)
	}
	Equal(t, "the kernel's state", KernelState(t, slave), before)
	Equal(t, "open descriptors", OpenDescriptors(), descriptors)

	port := byRecipe(t, path, "9600") // a retry finds no lock
	if errors.Is(termios.TryLock(port), errors.ErrUnsupported) {
		return
	}
	WantError(t, "a second user", ErrorOf(openPort(path, "300")), unix.EBUSY)
	Equal(t, "the first user's speeds", KernelSpeeds(t, port), [2]termios.Speed{9600, 9600})
	Equal(t, "open descriptors", OpenDescriptors(), descriptors+1)
}
