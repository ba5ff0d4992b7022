package tty

import (
	"fmt"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The values of setserial's speed flags, which give 38400 another meaning.
const (
	spdMask = 0x1030
	spdHi   = 0x0010
	spdVhi  = 0x0020
	spdCust = 0x0030
	spdShi  = 0x1000
	spdWarp = 0x1010

	spdAlias = 38400
)

// TrueSpeed returns the rate at which a port runs, given the one that was asked
// for and the one that it reports, and why that may not be what was asked. Where
// it cannot be sure, it believes the report.
func TrueSpeed(fd int, asked, reported uint32) (rate uint32, why string) {
	var k serialInfo
	device, err := DeviceOf(fd)
	if err != nil || device.master || device.major() == majorPts || IoctlPointer(fd, unix.TIOCGSERIAL, unsafe.Pointer(&k)) != nil {
		return reported, ""
	}
	return k.trueSpeed(device.major() == majorTTY, asked, reported)
}

func (k *serialInfo) trueSpeed(isTTYS bool, asked, reported uint32) (rate uint32, why string) {
	// An 8250 to 16550A at an I/O port. USB adapters and chips on a memory bus may
	// claim those types, and yet have fractional divisors or a clock that moves.
	const type8250, type16550A, ioPort, base = 1, 4, 0, 115200
	certain := isTTYS && type8250 <= k.kind && k.kind <= type16550A && k.ioType == ioPort && k.baudBase == base

	rate = reported
	if certain && reported == spdAlias && k.flags&spdMask == spdCust {
		rate = 0
		if divisor := k.customDivisor & 0xffff; divisor != 0 {
			rate = base / divisor
		}
	} else if certain && reported > 0 && reported <= base {
		rate = base / ((base + reported/2) / reported)
	}

	if name := k.spdName(); name != "" && asked == spdAlias {
		why = "setserial has left " + name + " on this port, which replaces 38400; \"setserial DEVICE spd_normal\" undoes that"
	} else if rate != reported && asked == reported {
		why = "the chip can only divide 115200 by a whole number"
	}
	return rate, why
}

func (k *serialInfo) spdName() string {
	switch k.flags & spdMask {
	case spdHi:
		return "spd_hi"
	case spdVhi:
		return "spd_vhi"
	case spdShi:
		return "spd_shi"
	case spdWarp:
		return "spd_warp"
	case spdCust:
		return fmt.Sprint("spd_cust with divisor ", k.customDivisor)
	}
	return ""
}
