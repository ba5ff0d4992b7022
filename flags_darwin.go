package termios

import "golang.org/x/sys/unix"

// Flags of macOS.
const (
	IUTF8 InputFlags  = unix.IUTF8 // ERASE removes a whole UTF-8 sequence
	NL2   OutputFlags = unix.NL2   // delay after NL, style 2
	NL3   OutputFlags = unix.NL3   // delay after NL, style 3
)

// Flow control by single modem lines, on macOS, FreeBSD and DragonFly.
const (
	CRTS_IFLOW ControlFlags = 0x20000  // RTS paces input
	CDTR_IFLOW ControlFlags = 0x40000  // DTR paces input
	CDSR_OFLOW ControlFlags = 0x80000  // DSR paces output
	CCAR_OFLOW ControlFlags = 0x100000 // carrier detect paces output
)

// The settings of a new terminal in which the BSDs differ.
const (
	saneIflag = BRKINT | ICRNL | IMAXBEL | IXON | IXANY
	saneOflag = OPOST | ONLCR
)

const hardwareFlow = CRTSCTS | CDTR_IFLOW | CDSR_OFLOW | CCAR_OFLOW
