//go:build unix

// Package baud converts between rates and the speed codes that Linux, Solaris
// and AIX keep in Cflag. It makes no system call.
package baud

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/termios/termios/internal/cause"
)

// StrayBits refuses speed codes that a caller has put into Cflag.
func StrayBits(bits uint32) error {
	return cause.Invalid("speed bits 0x" + strconv.FormatUint(uint64(bits), 16) + " in Cflag: set the speed with SetSpeed")
}

// The rest of this file is for Solaris and AIX. It builds everywhere, so that tests on Linux reach it.

// sysvRates are the rates in the order of their codes.
var sysvRates = [32]uint32{
	0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400,
	57600, 76800, 115200, 153600, 230400, 307200, 460800, 921600,
	1000000, 1152000, 1500000, 2000000, 2500000, 3000000, 3500000, 4000000,
}

// A Coding packs two speeds into Cflag. Each has four bits, and on some systems
// a fifth, worth 16, somewhere else.
type Coding struct {
	codes             int // how many of sysvRates the OS has
	outFifth, inFifth uint32
}

const inputShift = 16

// SysV returns the coding of aix, solaris or illumos.
func SysV(goos string) Coding {
	switch goos {
	case "aix":
		return Coding{codes: 16}
	case "illumos":
		return Coding{codes: 32, outFifth: 0x200000, inFifth: 0x400000}
	}
	return Coding{codes: 24, outFifth: 0x200000, inFifth: 0x400000}
}

func (c Coding) mask() uint32 { return 0xf | 0xf<<inputShift | c.outFifth | c.inFifth }

// Encode returns the kernel's Cflag.
func (c Coding) Encode(flags, in, out uint32) (uint32, error) {
	if stray := flags & c.mask(); stray != 0 {
		return 0, StrayBits(stray)
	}
	var inBits uint32
	outBits, err := c.pack(out, 0, c.outFifth)
	if err == nil && in != out {
		inBits, err = c.pack(in, inputShift, c.inFifth)
	}
	return flags | outBits | inBits, err
}

func (c Coding) pack(rate uint32, shift int, fifth uint32) (uint32, error) {
	code := slices.Index(sysvRates[:c.codes], rate)
	if code < 0 {
		return 0, cause.Unavailable(fmt.Sprintf("speed %d", rate))
	}
	return uint32(code%16)<<shift | uint32(code/16)*fifth, nil
}

// Decode takes the kernel's Cflag apart.
func (c Coding) Decode(kernel uint32) (flags, in, out uint32) {
	unpack := func(shift int, fifth uint32) uint32 {
		code := kernel >> shift & 0xf
		if kernel&fifth != 0 {
			code += 16
		}
		return sysvRates[code]
	}
	in, out = unpack(inputShift, c.inFifth), unpack(0, c.outFifth)
	if in == 0 {
		in = out
	}
	return kernel &^ c.mask(), in, out
}
