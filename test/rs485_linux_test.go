package termios_test

import (
	"errors"
	"os"
	"testing"
	"time"
	"unsafe"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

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

func TestGuest16550ARefusesRS485(t *testing.T) {
	a := chipPort(t, "16550A")
	got, err := termios.GetRS485(a)
	Check(t, err)
	Equal(t, "settings", got, termios.RS485{})
	WantError(t, "SetRS485", termios.SetRS485(a, termios.RS485{Enabled: true}), errors.ErrUnsupported)
}

func TestGuestFTDIHasNoRS485(t *testing.T) {
	WantError(t, "GetRS485", ErrorOf(termios.GetRS485(guestPort(t, "UART_USB"))), errors.ErrUnsupported)
}
