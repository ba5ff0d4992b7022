package stty

import (
	"github.com/termios/termios/internal/baud"
	"golang.org/x/sys/unix"
)

// takeSpeedsFromCflag decodes the kernel's speed codes. BOTHER is an error, since
// the rate that goes with it was not saved.
func (s *Settings) takeSpeedsFromCflag() error {
	cflag := s.Flags[Cflag]
	s.Flags[Cflag] &^= unix.CBAUD | unix.CIBAUD
	s.Ospeed = baud.Rate(cflag&unix.CBAUD, 0)
	s.Ispeed = s.Ospeed
	if code := cflag & unix.CIBAUD >> unix.IBSHIFT; code != unix.B0 {
		s.Ispeed = baud.Rate(code, 0)
	}
	if s.Ispeed == 0 || s.Ospeed == 0 {
		return errNoRate()
	}
	return nil
}
