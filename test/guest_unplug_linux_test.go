package termios_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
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
