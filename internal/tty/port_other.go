//go:build unix && !linux

package tty

import (
	"runtime"
	"time"
)

// GetRS485 is refused, because only Linux has the request.
func GetRS485(fd int) (RS485, error) { return RS485{}, Lacking(fd, "RS-485") }

// SetRS485 is refused, because only Linux has the request.
func SetRS485(fd int, _ RS485) error { return Lacking(fd, "RS-485") }

// GetCounters is refused, because only Linux has the request.
func GetCounters(fd int) (Counters, error) { return Counters{}, Lacking(fd, "reading counters") }

// SetLowLatency is refused, because only Linux has the request.
func SetLowLatency(fd int, _ bool) error { return Lacking(fd, "low latency") }

// KernelTimedBreak is refused, because only qemu-user needs it.
func KernelTimedBreak(fd int, _ time.Duration) error { return Lacking(fd, "break") }

// TransmitterBusy reports false, because only Linux can ask a transmitter.
func TransmitterBusy(int) (bool, error) { return false, nil }

// TrueSpeed returns the rate at which a port runs, given the one that was asked for
// and the one that it reports.
func TrueSpeed(_ int, asked, reported uint32) (rate uint32, why string) {
	if runtime.GOOS == "dragonfly" && asked == 0 { // it hangs up, but reports the earlier speed
		return 0, ""
	}
	return reported, ""
}
