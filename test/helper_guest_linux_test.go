package termios_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/uartlab/usbmodel"
	"golang.org/x/sys/unix"
)

// A Guest test relies on the guest's particular chips, and may read their registers or unplug
// them. The USB devices in the amd64 guest are models, which tell what has reached their line.
// The arm guest has the UARTs of an i.MX6UL.

func guestPort(t *testing.T, variable string) *os.File {
	t.Helper()
	if !inGuest {
		t.Skip("needs the guest: run internal/uartlab/run")
	}
	return port(t, variable)
}

// chipPort returns UART_A if it is the given chip.
func chipPort(t *testing.T, chip string) *os.File {
	t.Helper()
	if guestUART != chip {
		t.Skipf("needs a guest with %s UARTs: see internal/uartlab/run", chip)
	}
	return port(t, "UART_A")
}

func sysfs(f *os.File, name string) string {
	return filepath.Join("/sys/class/tty", filepath.Base(f.Name()), name)
}

func readText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	Check(t, err)
	return strings.TrimSpace(string(text))
}

// Bits for TIOCMBIS that x/sys lacks. In loopback DSR follows DTR, CTS follows
// RTS, RI follows OUT1 and DCD follows OUT2.
const out1, out2, loopback = 0x2000, 0x4000, 0x8000

func forceModemBits(t *testing.T, f *os.File, request uint, bits int) {
	t.Helper()
	Check(t, unix.IoctlSetPointerInt(Number(t, f), request, bits))
}

func enterLoopback(t *testing.T, f *os.File) {
	t.Helper()
	forceModemBits(t, f, unix.TIOCMBIS, loopback)
	forceModemBits(t, f, unix.TIOCMBIC, out2)
	t.Cleanup(func() {
		forceModemBits(t, f, unix.TIOCMBIS, out2)
		forceModemBits(t, f, unix.TIOCMBIC, loopback|out1)
	})
}

// Registers of a 16550A.
const interruptEnable, lineControl, modemControl = 1, 3, 4

// chipRegister returns a function that reads one of the chip's own registers.
func chipRegister(t *testing.T, f *os.File, offset int64) func() byte {
	t.Helper()
	base, err := strconv.ParseInt(readText(t, sysfs(f, "port")), 0, 64)
	Check(t, err)
	ports, err := os.Open("/dev/port")
	if err != nil || base > 0xffff {
		t.Skip("this guest cannot read the chip through /dev/port")
	}
	t.Cleanup(func() { _ = ports.Close() })
	return func() byte {
		var b [1]byte
		Check(t, ErrorOf(ports.ReadAt(b[:], base+offset)))
		return b[0]
	}
}

// oldKernel tells the guest's Linux 6.1 from its 6.12.
func oldKernel(t *testing.T) bool {
	t.Helper()
	return strings.HasPrefix(readText(t, "/proc/sys/kernel/osrelease"), "6.1.")
}

// hasFlush reports whether a chip's driver obeys TCOFLUSH.
func hasFlush(t *testing.T, chip *usbmodel.Chip) bool { return chip == usbmodel.ACM && !oldKernel(t) }

// onEachDriver runs test on a new device of each kind, which UART_A then names.
func onEachDriver(t *testing.T, test func(t *testing.T, chip *usbmodel.Chip, device *usbmodel.Device)) {
	for _, chip := range usbmodel.Chips {
		t.Run(chip.Driver, func(t *testing.T) {
			device := Plug(t, chip)
			t.Setenv("UART_A", device.Path)
			test(t, chip, device)
		})
	}
}

func accepts(t *testing.T, f *os.File, words string) bool {
	t.Helper()
	s := GetAttr(t, f)
	Check(t, s.Set(words))
	return ErrorOf(termios.Apply(f, termios.TCSANOW, s)) == nil
}
