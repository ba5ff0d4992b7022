package termios_test

import (
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestGuestOpenWithoutCarrier(t *testing.T) {
	a := chipPort(t, "16550A")
	enterLoopback(t, a)
	apply(t, a, "-clocal")
	defer apply(t, a, "clocal")
	Equal(t, "carrier", Must(termios.GetModem(a))&termios.DCD, 0)
	before := KernelState(t, a)
	Check(t, Await(t, Start(func() error {
		f, err := termios.Open(a.Name())
		if err != nil {
			return err
		}
		return f.Close()
	})))
	Equal(t, "the kernel's state", KernelState(t, a), before)
}
