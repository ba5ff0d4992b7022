package termios_test

import (
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestGuestUARTObeysCTS(t *testing.T) {
	a := chipPort(t, "16550A")
	enterLoopback(t, a)
	Check(t, termios.SetModem(a, termios.RTS, false)) // CTS follows
	apply(t, a, "crtscts")
	Write(t, a, "held")
	ExpectNothing(t, a)
	apply(t, a, "-crtscts")
	Expect(t, a, "held")
}
