//go:build unix && !linux

package tty

import (
	"runtime"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// fionread is FIONREAD, which x/sys lacks.
const fionread = 0x4004667f

// IoctlPointer passes the address of at least 8 bytes. x/sys has no general
// form that reaches every system's kernel, but IoctlSetWinsize hands on whatever
// pointer it gets.
func IoctlPointer(fd int, request uint, arg unsafe.Pointer) error {
	return retryAndCorrect(fd, request, func() error { return unix.IoctlSetWinsize(fd, requestNumber(request), (*unix.Winsize)(arg)) })
}

// IoctlValue passes a number itself.
func IoctlValue(fd int, request uint, value int) error {
	return retryAndCorrect(fd, request, func() error { return unix.IoctlSetInt(fd, requestNumber(request), value) })
}

// retryAndCorrect makes a request, and corrects the misleading errors of two kernels.
func retryAndCorrect(fd int, request uint, call func() error) error {
	err := Retry(call)
	switch {
	case runtime.GOOS == "openbsd":
		// A request that has stopped a background job times out when the job continues.
		for err == unix.EAGAIN && request != GetTermios {
			err = Retry(call)
		}
		// An unplug revokes the file. It then claims to be no terminal, and fails fstat.
		if err == unix.ENOTTY && unix.Fstat(fd, new(unix.Stat_t)) == unix.EBADF {
			return unix.EIO
		}
	case OnSolaris:
		// Devices such as /dev/null answer an unknown request with ENXIO, as a terminal does
		// after a hangup. But a terminal is a stream, and every stream answers I_CANPUT.
		const iCanput = 0x5322 // x/sys lacks it
		if err == unix.ENXIO && unix.IoctlSetInt(fd, iCanput, 0) == unix.ENXIO {
			return unix.ENOTTY
		}
	}
	return err
}

// A Device tells terminals apart, as long as they exist. Values compare with ==.
// Here even each master has a device number of its own.
type Device struct{ number uint64 }

// DeviceOf returns the device that fd is open on.
func DeviceOf(fd int) (Device, error) {
	var s unix.Stat_t
	err := unix.Fstat(fd, &s)
	return Device{uint64(s.Rdev)}, err
}

// Terminal returns d.
func (d Device) Terminal(int) Device { return d }

// IsMaster reports false, because only Linux tells a master by its device.
func (Device) IsMaster() bool { return false }

// DriverOf tells only a pty, by its lack of modem lines. FreeBSD's report carrier alone.
func DriverOf(fd int) Driver {
	if lines, err := Modem(fd); err != nil || runtime.GOOS == "freebsd" && lines&^unix.TIOCM_LE == unix.TIOCM_CD {
		return PTY
	}
	return OtherDriver
}

// LineOf takes every port for one with a line, because the test in DriverOf is a guess.
func LineOf(int) Line { return OtherLine }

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

// IsUART reports false, because only Linux tells.
func IsUART(int) bool { return false }

// TrueSpeed returns the rate at which a port runs, given the one that was asked for
// and the one that it reports.
func TrueSpeed(_ int, _ Line, asked, reported uint32) (rate uint32, why string) {
	if runtime.GOOS == "dragonfly" && asked == 0 { // it hangs up, but reports the earlier speed
		return 0, ""
	}
	return reported, ""
}
