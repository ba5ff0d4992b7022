package testenv

import (
	"os"
	"runtime"
	"testing"

	"github.com/termios/termios/internal/uartlab/usbmodel"
)

// Plug attaches a model of a USB device for the length of the test.
func Plug(t testing.TB, chip *usbmodel.Chip) *usbmodel.Device {
	t.Helper()
	if os.Getenv("UARTLAB") == "" || runtime.GOARCH != "amd64" {
		t.Skip("needs the guest with USB: run internal/uartlab/run amd64")
	}
	device, err := usbmodel.Plug(chip)
	Check(t, err)
	t.Cleanup(func() { Check(t, device.Unplug()) })
	return device
}
