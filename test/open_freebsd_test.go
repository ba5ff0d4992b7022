package termios_test

import (
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestWireInitDeviceKeepsTheLinesDown(t *testing.T) {
	a := port(t, "UART_A")
	initial := open(t, a.Name()+".init")
	found := GetAttr(t, initial)
	defer func() { Check(t, termios.SetAttr(initial, termios.TCSANOW, found)) }()
	quiet := found
	quiet.Cflag |= termios.CNO_RTSDTR
	Check(t, ErrorOf(termios.Apply(initial, termios.TCSANOW, quiet)))
	Check(t, termios.Close(t.Context(), a))
	Equal(t, "lines", Must(termios.GetModem(open(t, a.Name())))&(termios.DTR|termios.RTS), 0)
}
