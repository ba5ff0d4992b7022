//go:build unix

package testenv

import (
	"math/rand/v2"

	"github.com/termios/termios"
)

// TableSpeeds are the rates that Linux has codes for, without 0.
var TableSpeeds = []termios.Speed{
	50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400,
	57600, 115200, 230400, 460800, 500000, 576000, 921600, 1000000, 1152000, 1500000,
	2000000, 2500000, 3000000, 3500000, 4000000,
}

// Seeded returns the same sequence on every run.
func Seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// RandomSpeed returns a table speed half of the time.
func RandomSpeed(r *rand.Rand) termios.Speed {
	if r.IntN(2) == 0 {
		return TableSpeeds[r.IntN(len(TableSpeeds))]
	}
	return termios.Speed(max(1, r.Uint32()>>r.IntN(32)))
}

// RandomTermios sets any bit, named or not, and speeds that may be unusable.
func RandomTermios(r *rand.Rand) termios.Termios {
	s := termios.Termios{
		Iflag: termios.InputFlags(r.Uint32()), Oflag: termios.OutputFlags(r.Uint32()),
		Cflag: termios.ControlFlags(r.Uint32()), Lflag: termios.LocalFlags(r.Uint32()),
		Ospeed: RandomSpeed(r),
	}
	s.Ispeed = []termios.Speed{s.Ospeed, RandomSpeed(r), 0}[r.IntN(3)]
	for i := range s.Cc {
		s.Cc[i] = byte(r.Uint32())
	}
	return s
}

// AllBytes returns each byte value once.
func AllBytes() string {
	var b [256]byte
	for i := range b {
		b[i] = byte(i)
	}
	return string(b[:])
}
