package termios_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/uartlab/usbmodel"
	"golang.org/x/sys/unix"
)

func TestGuestUnplug(t *testing.T) {
	usb := guestPort(t, "UART_USB")
	s := GetAttr(t, usb)
	device := Must(filepath.EvalSymlinks(sysfs(usb, "device")))
	plug := func(action string) error {
		return os.WriteFile("/sys/bus/usb/drivers/ftdi_sio/"+action, []byte(filepath.Base(filepath.Dir(device))), 0)
	}

	// The adapter is slow enough to be caught in the middle of this.
	writing := Start(func() error { return ErrorOf(usb.Write(make([]byte, 1<<24))) })
	Eventually(t, "output is queued", func() bool { return Must(termios.OutputQueued(usb)) > 0 })
	draining := Start(func() (err error) {
		for err == nil {
			err = termios.DrainContext(t.Context(), usb)
		}
		return err
	})
	reading := Start(func() error { return ErrorOf(usb.Read(make([]byte, 1))) })
	waiting := Start(func() error { return ErrorOf(termios.WaitModem(t.Context(), usb, termios.RI)) })
	StillWaiting(t, reading)

	Check(t, plug("unbind"))
	WantError(t, "Read", Await(t, reading), io.EOF)
	for name, done := range map[string]<-chan error{"Write": writing, "DrainContext": draining, "WaitModem": waiting} {
		if err := Await(t, done); !errors.Is(err, unix.EIO) && !errors.Is(err, unix.ENODEV) {
			t.Errorf("%s: got %v, want EIO or ENODEV", name, err)
		}
	}
	for name, call := range everyCall(usb, s) {
		if err := Await(t, Start(call)); !errors.Is(err, unix.EIO) || errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s: got %v, want EIO", name, err)
		}
	}
	WantError(t, "Open", ErrorOf(termios.Open(usb.Name())), unix.ENOENT)
	WantError(t, "Close", termios.Close(t.Context(), usb), unix.EIO)
	wantClosed(t, usb)
	Check(t, plug("bind"))
	Eventually(t, "the adapter is back", func() bool { return unix.Access(usb.Name(), unix.F_OK) == nil })
}

// A call that polls just as the device goes can take the output for sent, as in
// TestGuestUSBOutputLostBeforeTheHangup. That is rare, so most unplugs must be reported.
func TestGuestUSBUnplug(t *testing.T) {
	for _, chip := range usbmodel.Chips {
		t.Run(chip.Driver, func(t *testing.T) {
			MostOf(t, 5, "DrainContext and Close report the unplug", func() bool {
				device := Plug(t, chip)
				t.Setenv("UART_A", device.Path)
				return reportsUnplug(t, chip, device)
			})
		})
	}
}

// reportsUnplug unplugs a stalled device under waiting calls, and checks their errors.
// The result is false if a call that waits for output has returned nil.
func reportsUnplug(t *testing.T, chip *usbmodel.Chip, device *usbmodel.Device) (reported bool) {
	t.Helper()
	f, second := port(t, "UART_A"), open(t, device.Path)
	device.Stall(usbmodel.BufferSize)
	Write(t, f, strings.Repeat("x", 1000))
	reading := Start(func() error { return ErrorOf(f.Read(make([]byte, 1))) })
	calls := map[string]<-chan error{
		"DrainContext": Start(func() error { return termios.DrainContext(t.Context(), f) }),
		"WaitModem":    Start(func() error { return ErrorOf(termios.WaitModem(t.Context(), f, termios.RI)) }),
		"Close":        Start(func() error { return termios.Close(t.Context(), second) }),
	}
	StillWaiting(t, calls["Close"])
	Check(t, device.Unplug())
	WantError(t, "Read", Await(t, reading), io.EOF)
	reported = true
	for name, done := range calls {
		switch err := Await(t, done); {
		case err == nil && name != "WaitModem":
			reported = false
		case name == "WaitModem" && chip == usbmodel.CP2102 && errors.As(err, new(unix.Errno)):
			// This driver passes on the errno of a request that was under way.
		case !errors.Is(err, unix.EIO) && !errors.Is(err, unix.ENODEV):
			t.Errorf("%s: got %v, want EIO or ENODEV", name, err)
		}
	}
	return reported
}

// The drivers count a failed write as sent, and a chip that does not answer as empty.
func TestGuestUSBOutputLostBeforeTheHangup(t *testing.T) {
	onEachDriver(t, func(t *testing.T, _ *usbmodel.Chip, device *usbmodel.Device) {
		f := port(t, "UART_A")
		device.Stall(usbmodel.BufferSize)
		Write(t, f, strings.Repeat("x", 1000))
		draining := Start(func() error { return termios.Drain(f) })
		StillWaiting(t, draining)
		device.CutOff()
		Check(t, Await(t, draining))
		Check(t, termios.DrainContext(timeout(t, Patience), f))
		if err := termios.SetModem(f, termios.DTR, false); !errors.Is(err, unix.EPROTO) && !errors.Is(err, unix.EIO) {
			t.Errorf("SetModem: got %v, want EPROTO or EIO", err)
		}
		Check(t, termios.Close(timeout(t, Patience), f))
		Equal(t, "sent", device.Sent(), "")
	})
}
