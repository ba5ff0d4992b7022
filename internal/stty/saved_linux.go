package stty

import (
	"github.com/termios/termios/internal/baud"
	"golang.org/x/sys/unix"
)

// takeSpeedsFromCflag decodes the kernel's speed codes. BOTHER is an error, since
// the rate that goes with it was not saved.
func (s *Settings) takeSpeedsFromCflag() error {
	s.Ispeed, s.Ospeed = baud.Rates(s.Flags[Cflag], 0, 0)
	s.Flags[Cflag] &^= unix.CBAUD | unix.CIBAUD
	if s.Ispeed == 0 || s.Ospeed == 0 {
		return errNoRate()
	}
	return nil
}
