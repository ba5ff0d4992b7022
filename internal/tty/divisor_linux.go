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
func TrueSpeed(fd int, line Line, asked, reported uint32) (rate uint32, why string) {
	var k serialInfo
	switch {
	case reported == 0:
		return 0, ""
	case line == CH340Line:
		rate, why = ch340Speed(reported), "a CH340 runs from 46 up, at 12000000 divided by 4, 6, 8 or a larger whole number"
	case line == FTDILine && reported < ftdiSlowest:
		rate, why = ftdiOverflowSpeed(reported), "an FTDI chip cannot go below 184"
	case IoctlPointer(fd, unix.TIOCGSERIAL, unsafe.Pointer(&k)) == nil:
		return k.trueSpeed(line == TTYSLine, asked, reported)
	default:
		return reported, ""
	}
	if asked != reported { // the driver has refused for a reason of its own
		why = ""
	}
	return rate, why
}

// ch340Speed returns the rate that the driver picks. At slow rates the chip's steps are
// coarser than these, but it still comes within 2%.
func ch340Speed(asked uint32) uint32 {
	const clock, slowest, fastest, firstOddDivisor = 12_000_000, 46, 3_000_000, 9
	asked = min(max(asked, slowest), fastest)
	divisor, step := clock/asked, uint32(1)
	if divisor < firstOddDivisor {
		divisor, step = divisor&^1, 2
	}
	above, below := clock/divisor, clock/(divisor+step)
	if above-asked < asked-below {
		return above
	}
	return below
}

// An FTDI chip divides 3 MHz by a number whose whole part has 14 bits.
const (
	ftdiClock, ftdiDivisors = 3_000_000, 1 << 14
	ftdiSlowest             = ftdiClock/ftdiDivisors + 1
)

// ftdiOverflowSpeed returns roughly the rate that results when the divisor does not fit.
func ftdiOverflowSpeed(asked uint32) uint32 { return ftdiClock / max(ftdiClock/asked%ftdiDivisors, 1) }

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
