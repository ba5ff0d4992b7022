package termios_test

import (
	"os"
	"slices"
	"testing"

	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/uartlab/usbmodel"
)

func TestGuestOpenPortOnUSB(t *testing.T) {
	for _, chip := range slices.Concat(usbmodel.Chips, usbmodel.Modems) {
		for _, words := range []string{"19200 8N1", "19200 8E1"} {
			t.Run(chip.Driver+" "+words, func(t *testing.T) {
				a, b := Plug(t, chip), Plug(t, chip)
				port, peer := afterAnotherUser(t, a.Path, words), byRecipe(t, b.Path, words)
				if slices.Contains(usbmodel.Chips, chip) {
					Equal(t, "the chip's speed in hundreds", a.Speed()/100, 192)
				}
				usbmodel.Connect(a, b)
				exchange(t, port, peer)
			})
		}
	}
}

func TestGuestOpenPortOnAGadget(t *testing.T) {
	if os.Getenv("UART_GADGET") == "" {
		t.Skip("needs the guest with USB: run internal/uartlab/run amd64")
	}
	host := byRecipe(t, os.Getenv("UART_GADGET_HOST"), "19200 8E1")
	exchange(t, afterAnotherUser(t, os.Getenv("UART_GADGET"), "19200 8E1"), host)
}
