package termios

import (
	"slices"

	"golang.org/x/sys/unix"
)

// VCHECKPT is the index in Termios.Cc of the character that sends SIGCKPT.
const VCHECKPT = unix.VCHECKPT

const saneUTF8 = 0

var systemFlags = slices.Concat(bsdFlags, modemFlowFlags)

var systemChars = slices.Concat(freebsdChars, []charWord{{"checkpt", VCHECKPT, VDISABLE}})
