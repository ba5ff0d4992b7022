package termios

import "golang.org/x/sys/unix"

// Flags for terminals that have only capitals, on Linux, OpenBSD, Solaris and AIX.
const (
	IUCLC InputFlags  = unix.IUCLC // turn received capitals into small letters
	OLCUC OutputFlags = unix.OLCUC // turn written small letters into capitals
	XCASE LocalFlags  = unix.XCASE // mark real capitals with a backslash
)

// CHWFLOW is the mask for all hardware flow control.
const CHWFLOW ControlFlags = CRTSCTS | MDMBUF

// CRTS_IFLOW has RTS pace input. It is the same bit as CCTS_OFLOW here.
const CRTS_IFLOW ControlFlags = 0x10000

// The settings of a new terminal in which the BSDs differ.
const (
	saneIflag = BRKINT | ICRNL | IMAXBEL | IXON | IXANY
	saneOflag = OPOST | ONLCR
)

const hardwareFlow = CHWFLOW
