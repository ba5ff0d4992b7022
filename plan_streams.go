//go:build unix

package termios

import (
	"fmt"
	"slices"
)

// This file holds the speed coding of Solaris, illumos and AIX. It builds on
// every system so that tests on Linux reach it.

// streamsRates are the rates in the order of their codes.
var streamsRates = [32]Speed{
	0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400,
	57600, 76800, 115200, 153600, 230400, 307200, 460800, 921600,
	1000000, 1152000, 1500000, 2000000, 2500000, 3000000, 3500000, 4000000,
}

// A speedCoding packs two speeds into Cflag. Each has four bits, and on some
// systems a fifth, worth 16, somewhere else.
type speedCoding struct {
	codes             int // how many of streamsRates the OS has
	outFifth, inFifth uint32
}

const streamsInputShift = 16

var aixSpeedCodes = speedCoding{codes: 16}

func solarisSpeedCodes(goos string) speedCoding {
	c := speedCoding{codes: 24, outFifth: 0x200000, inFifth: 0x400000}
	if goos == "illumos" {
		c.codes = 32
	}
	return c
}

func (c speedCoding) mask() uint32 { return 0xf | 0xf<<streamsInputShift | c.outFifth | c.inFifth }

func (c speedCoding) encode(flags ControlFlags, in, out Speed) (uint32, error) {
	if stray := flags & ControlFlags(c.mask()); stray != 0 {
		return 0, errSpeedBits(stray)
	}
	var inBits uint32
	outBits, err := c.pack(out, 0, c.outFifth)
	if err == nil && in != out {
		inBits, err = c.pack(in, streamsInputShift, c.inFifth)
	}
	return uint32(flags) | outBits | inBits, err
}

func (c speedCoding) pack(s Speed, shift int, fifth uint32) (uint32, error) {
	code := slices.Index(streamsRates[:c.codes], s)
	if code < 0 {
		return 0, unavailable(fmt.Sprintf("speed %d", s))
	}
	return uint32(code%16)<<shift | uint32(code/16)*fifth, nil
}

func (c speedCoding) decode(kernel uint32) (flags ControlFlags, in, out Speed) {
	unpack := func(shift int, fifth uint32) Speed {
		code := kernel >> shift & 0xf
		if kernel&fifth != 0 {
			code += 16
		}
		return streamsRates[code]
	}
	in, out = unpack(streamsInputShift, c.inFifth), unpack(0, c.outFifth)
	if in == 0 {
		in = out
	}
	return ControlFlags(kernel &^ c.mask()), in, out
}
