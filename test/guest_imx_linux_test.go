package termios_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"testing"
	"time"
	"unsafe"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// The tests in this file need the arm guest, whose UARTs are those of an i.MX6UL.

// kernelRS485 returns the flags and the two delays of struct serial_rs485.
func kernelRS485(t *testing.T, f *os.File) [3]uint32 {
	t.Helper()
	var k [8]uint32
	if _, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(Number(t, f)), unix.TIOCGRS485, uintptr(unsafe.Pointer(&k))); errno != 0 {
		t.Fatal(errno)
	}
	return [3]uint32(k[:3])
}

func TestGuestIMXRS485(t *testing.T) {
	a, b := chipPort(t, "i.MX"), port(t, "UART_B")
	want := termios.RS485{Enabled: true, RTSOnSend: true, DelayBeforeSend: 2 * time.Millisecond, DelayAfterSend: 3 * time.Millisecond}
	Check(t, termios.SetRS485(a, want))
	Equal(t, "the kernel's settings", kernelRS485(t, a), [3]uint32{0x3, 2, 3})
	Equal(t, "GetRS485", Must(termios.GetRS485(a)), want)
	Write(t, a, "request")
	Check(t, termios.DrainContext(timeout(t, Patience), a))
	Expect(t, b, "request")

	for what, altered := range map[string]termios.RS485{
		"RTSAfterSend, which forces RxDuringTx": {Enabled: true, RTSAfterSend: true},
		"a resistor that the board lacks":       {Enabled: true, TerminateBus: true},
		"a delay above 100 ms":                  {Enabled: true, DelayBeforeSend: time.Second},
	} {
		WantError(t, what, termios.SetRS485(a, altered), errors.ErrUnsupported)
		Equal(t, "the kernel's settings after "+what, kernelRS485(t, a), [3]uint32{0x3, 2, 3})
	}
	Check(t, termios.SetRS485(a, termios.RS485{Enabled: true, RTSAfterSend: true, RxDuringTx: true}))
	Equal(t, "the kernel's settings", kernelRS485(t, a), [3]uint32{0x15})
	Check(t, termios.SetRS485(a, termios.RS485{}))
	Equal(t, "the kernel's settings when off", kernelRS485(t, a), [3]uint32{})

	// The board's device tree gives this port no RTS line.
	WantError(t, "without RTS", termios.SetRS485(b, want), errors.ErrUnsupported)
}

// Switching the modem interrupt on makes the driver count the changes that it missed.
func TestGuestIMXWaitModemOnAQuietPort(t *testing.T) {
	a := chipPort(t, "i.MX")
	const inputs = termios.CTS | termios.DSR | termios.DCD | termios.RI
	for _, f := range []*os.File{a, port(t, "UART_B")} {
		for range 3 {
			WantError(t, "WaitModem", ErrorOf(termios.WaitModem(timeout(t, Moment), f, inputs)), context.DeadlineExceeded)
		}
	}
}

func TestGuestIMXSpeeds(t *testing.T) {
	a := chipPort(t, "i.MX")
	for _, speed := range []termios.Speed{50, 110, 150, 250000, 4000000, 115200} {
		apply(t, a, fmt.Sprint(speed))
		if got := KernelSpeeds(t, a)[1]; got < speed-speed/50 || got > speed+speed/50 {
			t.Errorf("the kernel's speed is %d, want about %d", got, speed)
		}
	}
	rejects(t, a, "12000000", "speed: want 12000000, got 115200")
	rejects(t, a, "ospeed 0", "speed: want 0, got 9600")
	rejects(t, a, "ospeed 38400", "input speed: want 115200, got 38400")
}
