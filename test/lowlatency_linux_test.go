package termios_test

import (
	"os"
	"strconv"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestGuestLowLatency(t *testing.T) {
	a := guestPort(t, "UART_A")
	flags := func() uint64 { return Must(strconv.ParseUint(readText(t, sysfs(a, "flags")), 0, 32)) }
	before := flags()
	Check(t, termios.SetLowLatency(a, true))
	Equal(t, "flags when on", flags(), before|1<<13)
	Check(t, termios.SetLowLatency(a, false))
	Equal(t, "flags when off", flags(), before)
}

func TestGuestFTDILowLatency(t *testing.T) {
	usb := guestPort(t, "UART_USB")
	timer := sysfs(usb, "device/latency_timer")
	Check(t, os.WriteFile(timer, []byte("16"), 0))
	for _, on := range []bool{true, false} {
		Check(t, termios.SetLowLatency(usb, on))
		Equal(t, "timer", readText(t, timer), map[bool]string{true: "1", false: "16"}[on])
	}
}
