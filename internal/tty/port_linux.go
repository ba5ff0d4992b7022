package tty

import (
	"errors"
	"fmt"
	"math"
	"time"
	"unsafe"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

// The structures and flags of linux/serial.h, which x/sys lacks.
type (
	serialRS485 struct {
		flags, delayBefore, delayAfter uint32
		rest                           [5]uint32
	}
	serialCounters struct {
		cts, dsr, rng, dcd, rx, tx              uint32
		frame, overrun, parity, brk, bufOverrun uint32
		_                                       [9]uint32
	}
	serialInfo struct {
		kind                    uint32
		_                       [3]uint32
		flags                   uint32
		_                       uint32
		customDivisor, baudBase uint32
		_                       uint16
		ioType                  uint8
		_                       [2]uint32
		_                       uintptr // the two addresses make the size differ by architecture
		_                       [2]uint32
		_                       uintptr
	}
)

const (
	rs485Enabled      = 1 << 0
	rs485RTSOnSend    = 1 << 1
	rs485RTSAfterSend = 1 << 2
	rs485RxDuringTx   = 1 << 4
	rs485TerminateBus = 1 << 5
	asyncLowLatency   = 1 << 13
)

func withFlag(flags, flag uint32, on bool) uint32 {
	if on {
		return flags | flag
	}
	return flags &^ flag
}

func (k serialRS485) settings() RS485 {
	return RS485{
		Enabled:         k.flags&rs485Enabled != 0,
		RTSOnSend:       k.flags&rs485RTSOnSend != 0,
		RTSAfterSend:    k.flags&rs485RTSAfterSend != 0,
		RxDuringTx:      k.flags&rs485RxDuringTx != 0,
		TerminateBus:    k.flags&rs485TerminateBus != 0,
		DelayBeforeSend: time.Duration(k.delayBefore) * time.Millisecond,
		DelayAfterSend:  time.Duration(k.delayAfter) * time.Millisecond,
	}
}

func (k serialRS485) with(s RS485) serialRS485 {
	k.flags = withFlag(k.flags, rs485Enabled, s.Enabled)
	k.flags = withFlag(k.flags, rs485RTSOnSend, s.RTSOnSend)
	k.flags = withFlag(k.flags, rs485RTSAfterSend, s.RTSAfterSend)
	k.flags = withFlag(k.flags, rs485RxDuringTx, s.RxDuringTx)
	k.flags = withFlag(k.flags, rs485TerminateBus, s.TerminateBus)
	k.delayBefore = uint32(s.DelayBeforeSend.Milliseconds())
	k.delayAfter = uint32(s.DelayAfterSend.Milliseconds())
	return k
}

func ioctlRS485(fd int, request uint, k *serialRS485) error {
	return Optional(fd, "RS-485", IoctlPointer(fd, request, unsafe.Pointer(k)))
}

// GetRS485 reads the RS-485 settings.
func GetRS485(fd int) (RS485, error) {
	var k serialRS485
	err := ioctlRS485(fd, unix.TIOCGRS485, &k)
	return k.settings(), err
}

// SetRS485 changes the RS-485 settings. If the driver alters any of them, SetRS485
// puts the earlier ones back and fails.
func SetRS485(fd int, want RS485) error {
	return changeRS485(want, func(request uint, k *serialRS485) error { return ioctlRS485(fd, request, k) })
}

func changeRS485(want RS485, ioctl func(request uint, k *serialRS485) error) error {
	var before serialRS485
	if err := ioctl(unix.TIOCGRS485, &before); err != nil {
		return err
	}
	k := before.with(want)
	if err := ioctl(unix.TIOCSRS485, &k); err != nil {
		return err
	}
	got := k.settings() // the driver wrote back what it kept
	if want.RTSOnSend == want.RTSAfterSend {
		want.RTSOnSend, want.RTSAfterSend = got.RTSOnSend, got.RTSAfterSend
	}
	if got == want || !got.Enabled && !want.Enabled {
		return nil
	}
	refused := cause.Unsupported(fmt.Sprintf("RS-485 as %+v, only as %+v", want, got), unix.EINVAL)
	return errors.Join(refused, ioctl(unix.TIOCSRS485, &before))
}

// GetCounters reads the driver's counters.
func GetCounters(fd int) (Counters, error) {
	var k serialCounters
	err := IoctlPointer(fd, unix.TIOCGICOUNT, unsafe.Pointer(&k))
	return Counters{
		Rx: k.rx, Tx: k.tx,
		Frame: k.frame, Parity: k.parity, Overrun: k.overrun, BufferOverrun: k.bufOverrun, Break: k.brk,
		CTS: k.cts, DSR: k.dsr, DCD: k.dcd, RI: k.rng,
	}, Optional(fd, "counters", err)
}

// SetLowLatency turns ASYNC_LOW_LATENCY on or off.
func SetLowLatency(fd int, on bool) error {
	var k serialInfo
	err := IoctlPointer(fd, unix.TIOCGSERIAL, unsafe.Pointer(&k))
	if err == nil {
		k.flags = withFlag(k.flags, asyncLowLatency, on)
		err = IoctlPointer(fd, unix.TIOCSSERIAL, unsafe.Pointer(&k))
	}
	return Optional(fd, "low latency", err)
}

// KernelTimedBreak sends a break under qemu-user, which lacks TIOCSBRK. It rounds up
// to tenths of a second, and sends the break again in full if a signal interrupts it.
func KernelTimedBreak(fd int, duration time.Duration) error {
	const unit, most = 100 * time.Millisecond, math.MaxInt32 / 100
	tenths := (duration-1)/unit + 1
	if tenths > most {
		return cause.Invalidf("duration %v is out of range", duration)
	}
	return Optional(fd, "break", IoctlValue(fd, unix.TCSBRKP, int(tenths)))
}

// TransmitterBusy reports whether the driver knows of output that is still in the chip.
func TransmitterBusy(fd int) (bool, error) {
	status, err := IoctlInt(fd, unix.TIOCSERGETLSR, 0)
	if isUnknownRequest(err) {
		return false, nil
	}
	return err == nil && status&unix.TIOCSER_TEMT == 0, err
}

// IsUART reports whether fd is a UART on the machine itself. Their drivers all answer
// TIOCSERGETLSR, and so do a few for USB.
func IsUART(fd int) bool {
	_, err := IoctlInt(fd, unix.TIOCSERGETLSR, 0)
	return err == nil && DriverOf(fd) == OtherDriver
}
