package baud

import (
	"slices"

	"golang.org/x/sys/unix"
)

// codedRates are the rates that have a code, in the order of the codes: 0 to 15,
// and then upwards from unix.B57600.
var codedRates = [...]uint32{
	0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400,
	57600, 115200, 230400, 460800, 500000, 576000, 921600, 1000000, 1152000, 1500000,
	2000000, 2500000, 3000000, 3500000, 4000000,
}

// codeGap is the jump in the codes after B38400: CBAUDEX, or none on ppc64.
const codeGap = unix.B57600 - (unix.B38400 + 1)

// Code returns the code for a rate, or BOTHER if it has none.
func Code(rate uint32) uint32 {
	switch i := slices.Index(codedRates[:], rate); { // quicker than a binary search, for so few
	case i < 0:
		return unix.BOTHER
	case i > unix.B38400:
		return uint32(i) + codeGap
	default:
		return uint32(i)
	}
}

// Rate returns the rate for a code. BOTHER stands for other, and what is no code
// for 0, as it does in the kernel.
func Rate(code, other uint32) uint32 {
	switch {
	case code <= unix.B38400:
		return codedRates[code]
	case code >= unix.B57600 && code <= unix.B4000000:
		return codedRates[code-codeGap]
	case code == unix.BOTHER:
		return other
	}
	return 0
}

// Rates returns both rates of the kernel's Cflag, given those that BOTHER stands
// for. An input code of 0 means the same as the output.
func Rates(cflag, otherIn, otherOut uint32) (in, out uint32) {
	out = Rate(cflag&unix.CBAUD, otherOut)
	if code := cflag & unix.CIBAUD >> unix.IBSHIFT; code != unix.B0 {
		return Rate(code, otherIn), out
	}
	return out, out
}
