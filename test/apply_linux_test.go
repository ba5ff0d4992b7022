package termios_test

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"testing"
	"unsafe"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/uartlab/usbmodel"
	"golang.org/x/sys/unix"
)

// The BSDs' drivers refuse a request whole, with EINVAL or ERANGE.
func TestApplyNamesWhatMadeARequestFail(t *testing.T) {
	t.Parallel()
	if GetTermios2 == unix.TCGETS {
		t.Skip("the refusal comes from a filter on termios2, which ppc64 does not need")
	}
	for _, errno := range []unix.Errno{unix.EINVAL, unix.ERANGE} {
		got := inSandbox(t, "refused-whole", fmt.Sprint(int(errno)))
		Equal(t, errno.Error(), got, "speed: want 250000, got 38400; matches the errno: true; unchanged: true")
	}
}

// NL1 has the value of PARENB, in another field.
func TestRejectedTextNamesADelay(t *testing.T) {
	t.Parallel()
	err := &termios.RejectedError{Want: termios.Termios{Oflag: unix.NL1}}
	Equal(t, "text", err.Error(), "nl: want nl1, got nl0")
}

// ignoresLineSettings checks Apply on a port whose driver keeps its own speed and frame.
func ignoresLineSettings(t *testing.T, f *os.File, own termios.Speed) {
	t.Helper()
	now := apply(t, f, "250000 7E2 crtscts ispeed 1200 -echo")
	Equal(t, "settings returned", now, GetAttr(t, f))
	Equal(t, "in force", fmt.Sprint(now.Ospeed, " ", now.Frame(), " ", now.Cflag&termios.CRTSCTS), fmt.Sprint(own, " 8N1 0"))
	Equal(t, "the kernel's ECHO", KernelState(t, f).Lflag&unix.ECHO, 0)
	rejects(t, f, "0 7E1 echo", fmt.Sprint("speed: want 0, got ", own))
}

func TestGuestApplyOnAGadgetAndOnConsoles(t *testing.T) {
	if !inGuest {
		t.Skip("needs the guest: run internal/uartlab/run")
	}
	for path, own := range map[string]termios.Speed{"/dev/ttyGS0": 9600, "/dev/hvc0": 38400, "/dev/tty2": 38400} {
		t.Run(path, func(t *testing.T) {
			f, err := termios.Open(path)
			if err != nil {
				t.Skip("this guest lacks the port: ", err)
			}
			defer func() { Check(t, f.Close()) }()
			ignoresLineSettings(t, f, own)
		})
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

// wantInTrace has internal/uartlab/run look for text in QEMU's record of what
// the chips were told.
func wantInTrace(text string) { fmt.Println("uartlab: want", text) }

func TestGuestUARTGetsSpeedAndFrame(t *testing.T) {
	a := chipPort(t, "16550A")
	// In a fixed order: the chip passes through the old speed with the new frame.
	for _, c := range []struct{ words, trace string }{
		{"1200 7E2", "baudrate=1200 parity='E' data=7 stop=2"},
		{"57600 6O1", "baudrate=57600 parity='O' data=6 stop=1"},
		{"300 5N1", "baudrate=300 parity='N' data=5 stop=1"},
		{"14400 8N2", "baudrate=14400 parity='N' data=8 stop=2"},
	} {
		now := apply(t, a, c.words)
		Equal(t, "read back", fmt.Sprint(now.Ospeed, " ", now.Frame()), c.words)
		wantInTrace(c.trace)
	}
	rejects(t, a, "12000000", "speed: want 12000000, got 14400")
	rejects(t, a, "4000000 -clocal", "speed: want 4000000, got 14400")
	if runtime.GOARCH != "mipsle" { // that board's UARTs have a faster mode
		rejects(t, a, "250000", "speed: want 250000, got 14400")
	}
	rejects(t, a, "9600 ispeed 1200", "input speed: want 1200, got 9600")
}

func TestGuestFTDIGetsSpeedAndFrame(t *testing.T) {
	usb := guestPort(t, "UART_USB")
	Equal(t, "speed", apply(t, usb, "250000 7O2").Ospeed, 250000)
	wantInTrace("baud rate 250000")
	wantInTrace("parity O, data bits 7, stop bits 2")
	rejects(t, usb, "4000000", "speed: want 4000000, got 9600")
	Equal(t, "the kernel's speeds", KernelSpeeds(t, usb), [2]termios.Speed{250000, 250000})
}

func TestGuestMarkAndSpaceParity(t *testing.T) {
	a := chipPort(t, "16550A")
	register := chipRegister(t, a, lineControl)
	for frame, want := range map[string]byte{"8M1": 0x2b, "7S1": 0x3a, "8E1": 0x1b} {
		apply(t, a, frame)
		Equal(t, "line control for "+frame, register(), want)
	}
}

// setserial does what the program of that name does for its spd options.
func setserial(t *testing.T, f *os.File, spd, divisor uint32) {
	t.Helper()
	var info [32]uint32 // struct serial_struct
	const flags, customDivisor, spdMask = 4, 6, 0x1030
	request := func(number uintptr) {
		if _, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(Number(t, f)), number, uintptr(unsafe.Pointer(&info))); errno != 0 {
			t.Fatal(errno)
		}
	}
	request(unix.TIOCGSERIAL)
	info[flags], info[customDivisor] = info[flags]&^spdMask|spd, divisor
	request(unix.TIOCSSERIAL)
}

func TestGuestLeftoversOfSetserial(t *testing.T) {
	a := chipPort(t, "16550A")
	defer setserial(t, a, 0, 0)
	apply(t, a, "1200")
	for _, c := range []struct {
		spd, divisor uint32
		text, cause  string
	}{
		{0x30, 12, "speed: want 38400, got 9600", "spd_cust with divisor 12"},
		{0x10, 0, "speed: want 38400, got 57600", "spd_hi"},
		{0x20, 0, "speed: want 38400, got 115200", "spd_vhi"},
	} {
		setserial(t, a, c.spd, c.divisor)
		wantCause(t, rejection(t, a, "38400", c.text), c.cause)
		apply(t, a, "19200")
		apply(t, a, "1200")
	}
	setserial(t, a, 0x30, 3)
	apply(t, a, "38400") // which is what this divisor gives

	setserial(t, a, 0x30, 24)
	Change(t, a, func(s *termios.Termios) { Check(t, s.Set("38400 6E2")) })
	wantInTrace("baudrate=4800 parity='E' data=6 stop=2")
}

func TestGuestFTDILeftoversOfSetserial(t *testing.T) {
	usb := guestPort(t, "UART_USB")
	defer setserial(t, usb, 0, 0)
	setserial(t, usb, 0x30, 2500)
	wantCause(t, rejection(t, usb, "38400", "speed: want 38400, got 9600"), "spd_cust")
	setserial(t, usb, 0x10, 0) // which this driver stores and ignores
	apply(t, usb, "38400")
	apply(t, usb, "74880")
}

func TestGuestRateBetweenDivisors(t *testing.T) {
	a := chipPort(t, "16550A")
	wantCause(t, rejection(t, a, "74880 7O2", "speed: want 74880, got 57600"), "divide 115200")
	wantInTrace("baudrate=57600 parity='O' data=7 stop=2")
	for _, words := range []string{"50", "110", "134", "150", "7200", "28800", "57000"} {
		apply(t, a, words)
	}
}

// SetAttr shows what the driver makes of a rate, and Apply has to agree with the chip.
func TestGuestUSBApplyRefusesExactlyTheWrongRates(t *testing.T) {
	for chip, rates := range map[*usbmodel.Chip][]termios.Speed{
		usbmodel.FT232R: {45, 50, 75, 110, 134, 150, 180, 183, 184, 200, 300, 31250, 3000000},
		usbmodel.CH340: {40, 47, 50, 110, 2930, 23437, 23438, 74880, 460800, 490000, 576000, 921600, 1000000, 1152000, 1200000,
			1320000, 1333333, 1340000, 1500000, 1714286, 1843200, 2000000, 2400000, 2500000, 2950000, 3000000, 3050000, 3500000, 4000000},
	} {
		t.Run(chip.Driver, func(t *testing.T) {
			device := Plug(t, chip)
			f := open(t, device.Path)
			for _, rate := range rates {
				Change(t, f, Speeds(rate, rate))
				actual := termios.Speed(device.Speed())
				apply(t, f, "9600")
				if 50*(max(rate, actual)-min(rate, actual)) <= rate {
					apply(t, f, fmt.Sprint(rate))
					continue
				}
				Equal(t, fmt.Sprint("accepts ", rate, ", which runs at ", actual), accepts(t, f, fmt.Sprint(rate)), false)
				Equal(t, "the chip's speed after the refusal", device.Speed()/100, 96)
			}
		})
	}
}

func TestGuestUSBRefusalsNameTheChipsRate(t *testing.T) {
	ftdi, ch340 := open(t, Plug(t, usbmodel.FT232R).Path), open(t, Plug(t, usbmodel.CH340).Path)
	wantCause(t, rejection(t, ftdi, "110", "speed: want 110, got 275"), "below 184")
	wantCause(t, rejection(t, ch340, "1152000", "speed: want 1152000, got 1200000"), "12000000 divided by")
	rejects(t, ch340, "2500000", "speed: want 2500000, got 2000000")
	rejects(t, ch340, "4000000", "speed: want 4000000, got 3000000")
	// The driver falls back to the speed that it had, as one without a line does.
	rejects(t, ftdi, "4000000", "speed: want 4000000, got 9600")
}

func TestGuestUSBFailingCH340IsNotBlamedOnTheRate(t *testing.T) {
	device := Plug(t, usbmodel.CH340)
	f := open(t, device.Path)
	device.CutOff()
	Equal(t, "cause", fmt.Sprint(errors.Unwrap(rejection(t, f, "115200", "speed: want 115200, got 9600"))), "speed: want 115200, got 9600")
}

func TestGuestApplyOnAModem(t *testing.T) {
	for _, chip := range usbmodel.Modems {
		t.Run(chip.Driver, func(t *testing.T) {
			device := Plug(t, chip)
			f := open(t, device.Path)
			device.Told()
			ignoresLineSettings(t, f, 9600)
			Equal(t, "requests to the device", device.Told(), "")
		})
	}
}

func TestGuestApplyWithoutSysfsTakesAModemForALine(t *testing.T) {
	f := open(t, Plug(t, usbmodel.Modems[0]).Path)
	Check(t, unix.Mount("none", "/sys/dev", "tmpfs", 0, ""))
	defer func() { Check(t, unix.Unmount("/sys/dev", 0)) }()
	rejects(t, f, "115200", "speed: want 115200, got 9600")
}

func init() {
	roles["refused-whole"] = func(args []string) {
		runtime.LockOSThread()
		var errno unix.Errno
		Must(fmt.Sscan(args[0], &errno))
		refuseRequests(errno, thisThread, SetTermios2)
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		kernelState := func() unix.Termios { return *Must(unix.IoctlGetTermios(int(slave.Fd()), unix.TCGETS)) }
		before, s := kernelState(), Must(termios.GetAttr(slave))
		MustDo(s.Set("250000 clocal -echo"))
		_, err = termios.Apply(slave, termios.TCSANOW, s)
		var rejected *termios.RejectedError
		if !errors.As(err, &rejected) {
			MustDo(fmt.Errorf("got %v, want a RejectedError", err))
		}
		fmt.Printf("%v; matches the errno: %t; unchanged: %t", rejected, errors.Is(err, errno), kernelState() == before)
		MustDo(master.Close())
	}
}
