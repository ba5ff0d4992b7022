package termios_test

import (
	"errors"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestGuestBreakOnTheChip(t *testing.T) {
	a := chipPort(t, "16550A")
	register := chipRegister(t, a, lineControl)
	breaking := func() bool { return register()&0x40 != 0 }
	for _, on := range []bool{true, false} {
		Check(t, termios.SetBreak(a, on))
		Equal(t, "break", breaking(), on)
	}

	// Neither signals nor a Close may shorten the break or leave it on.
	const length = 2 * time.Second
	second, began := open(t, a.Name()), time.Now()
	done := Start(func() error { return inStorm(func() error { return termios.SendBreak(second, length) }) })
	Eventually(t, "the break starts", breaking)
	closed := Start(second.Close)
	Eventually(t, "the break ends", func() bool { return !breaking() })
	if took := time.Since(began); took < length {
		t.Errorf("the break ended after %v", took)
	}
	Check(t, errors.Join(Await(t, done), Await(t, closed)))
}

func TestGuestWritesWaitForABreak(t *testing.T) {
	a, b := chipPort(t, "16550A"), guestPort(t, "UART_B")
	register := chipRegister(t, a, lineControl)
	breaking := func() bool { return register()&0x40 != 0 }
	done := Start(func() error { return termios.SendBreak(a, time.Second) })
	Eventually(t, "the break starts", breaking)
	Write(t, a, "after")
	Equal(t, "in mid-break", breaking(), false)
	Check(t, Await(t, done))
	Expect(t, b, "after")
}
