package termios

import "golang.org/x/sys/unix"

// Flags of recent FreeBSD releases; older ones drop them.
const (
	IUTF8      InputFlags   = 0x4000   // ERASE removes a whole UTF-8 sequence
	CNO_RTSDTR ControlFlags = 0x200000 // opening the port does not raise RTS and DTR
)

// The treatment of tabs on FreeBSD and DragonFly.
const (
	TABDLY OutputFlags = unix.TABDLY // mask for TAB0 and TAB3
	TAB0   OutputFlags = unix.TAB0   // send tabs as they are
	TAB3   OutputFlags = unix.TAB3   // turn tabs into spaces
)

// VERASE2 is the index in Termios.Cc of a second erase character.
const VERASE2 = unix.VERASE2

// Flow control by single modem lines, on macOS, FreeBSD and DragonFly.
const (
	CRTS_IFLOW ControlFlags = 0x20000  // RTS paces input
	CDTR_IFLOW ControlFlags = 0x40000  // DTR paces input
	CDSR_OFLOW ControlFlags = 0x80000  // DSR paces output
	CCAR_OFLOW ControlFlags = 0x100000 // carrier detect paces output
)

// The settings of a new terminal in which the BSDs differ.
const (
	saneIflag = BRKINT | ICRNL | IMAXBEL | IXON | IXANY | IUTF8
	saneOflag = OPOST | ONLCR
)

const hardwareFlow = CRTSCTS | CDTR_IFLOW | CDSR_OFLOW | CCAR_OFLOW
