//go:build unix && !linux

package tty

import (
	"time"

	"github.com/termios/termios/internal/cause"
)

// GetRS485 is refused, because only Linux has the request.
func GetRS485(fd int) (RS485, error) { return RS485{}, lacking(fd, "RS-485") }

// SetRS485 is refused, because only Linux has the request.
func SetRS485(fd int, _ RS485) error { return lacking(fd, "RS-485") }

// GetCounters is refused, because only Linux has the request.
func GetCounters(fd int) (Counters, error) { return Counters{}, lacking(fd, "reading counters") }

// SetLowLatency is refused, because only Linux has the request.
func SetLowLatency(fd int, _ bool) error { return lacking(fd, "low latency") }

func kernelTimedBreak(fd int, _ time.Duration) error { return lacking(fd, "break") }

// lacking is the result of a call that this OS does not have.
func lacking(fd int, feature string) error {
	if err := Probe(fd); err != nil {
		return err
	}
	return cause.Unavailable(feature)
}
