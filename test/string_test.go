//go:build unix

package termios_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestStringRoundTrip(t *testing.T) {
	t.Parallel()
	states := []termios.Termios{{}, parse(t, "line 9")}
	for bit := range 32 {
		states = append(states, termios.Termios{Iflag: 1 << bit, Oflag: 1 << bit, Cflag: 1 << bit, Lflag: 1 << bit})
	}
	r := Seeded()
	for range 2000 {
		states = append(states, RandomTermios(r))
	}
	for _, s := range states {
		Equal(t, "round trip", parse(t, s.String()), s)
	}
}

func TestStringSaysWhenParityIsNotChecked(t *testing.T) {
	t.Parallel()
	for words, want := range map[string]bool{"7E1 -inpck": true, "7E1": false, "8N1": false} {
		line := parse(t, words).String()
		Equal(t, "-inpck in "+line, slices.Contains(strings.Fields(line), "-inpck"), want)
	}
}

func TestValuesPrintByName(t *testing.T) {
	t.Parallel()
	for want, value := range map[string]fmt.Stringer{
		"ICRNL|IXON": termios.IXON | termios.ICRNL, "OPOST|0x40000000": termios.OPOST | 0x40000000,
		"CS7|CREAD": termios.CS7 | termios.CREAD, "HUPCL": termios.HUPCL, "ECHOE": termios.ECHOE,
		"0": termios.LocalFlags(0), "DTR|DCD|0x8000": termios.DTR | termios.DCD | 0x8000,
		"TCSADRAIN": termios.TCSADRAIN, "TCSAFLUSH|TCSASOFT": termios.TCSAFLUSH | termios.TCSASOFT, "When(99)": termios.When(99),
		"TCIOFLUSH": termios.TCIOFLUSH, "Queue(-1)": termios.Queue(-1), "TCIOFF": termios.TCIOFF,
		"even": termios.ParityEven, "software": termios.FlowSoftware, "0?0": termios.Frame{Parity: -1},
		fmt.Sprintf("When(%d)", 7|int(termios.TCSASOFT)): 7 | termios.TCSASOFT,
	} {
		Equal(t, "String", value.String(), want)
	}
}
