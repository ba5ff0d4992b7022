package termios_test

import (
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/uartlab/usbmodel"
)

// A Modbus reply of 75 bytes at 9600 baud, whose end is found by a short deadline.
func TestGuestUSBGapBehindAnFTDIAdapter(t *testing.T) {
	adapter, device := Plug(t, usbmodel.FT232R), Plug(t, usbmodel.CH340)
	t.Setenv("UART_A", adapter.Path)
	t.Setenv("UART_B", device.Path)
	a, b := wire(t)
	usbmodel.Connect(adapter, device)
	device.SetRate(9600)
	readUntilAGap := func() int {
		reply := make([]byte, 75)
		Write(t, b, string(reply))
		Check(t, a.SetReadDeadline(time.Now().Add(Patience)))
		got := 0
		for err := error(nil); err == nil && got < len(reply); {
			var n int
			n, err = a.Read(reply[got:])
			got += n
			Check(t, a.SetReadDeadline(time.Now().Add(10*time.Millisecond)))
		}
		Expect(t, a, string(reply[got:]))
		return got
	}
	Mostly(t, "the reply is cut after one delivery", func() bool { return readUntilAGap() <= 16 })
	Check(t, termios.SetLowLatency(a, true))
	// A slow guest makes gaps of its own. But a reply takes five deliveries at 16 ms, so without
	// low latency not even one is whole, unless the test stands still for all that time.
	Eventually(t, "three replies in a row are whole", func() bool { return readUntilAGap()+readUntilAGap()+readUntilAGap() == 3*75 })
}
