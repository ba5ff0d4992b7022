package termios_test

import (
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestGuestCounters(t *testing.T) {
	a, b := guestPort(t, "UART_A"), guestPort(t, "UART_B")
	wantA, wantB := Must(termios.GetCounters(a)), Must(termios.GetCounters(b))
	Write(t, a, "12345")
	Expect(t, b, "12345")
	wantA.Tx += 5
	wantB.Rx += 5
	Equal(t, "the sender's counters", Must(termios.GetCounters(a)), wantA)
	Equal(t, "the receiver's counters", Must(termios.GetCounters(b)), wantB)
}
