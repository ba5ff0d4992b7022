package termios

// Flags of NetBSD.
const (
	CDTRCTS ControlFlags = 0x20000                    // flow control by DTR and CTS
	CHWFLOW ControlFlags = CRTSCTS | CDTRCTS | MDMBUF // mask for all hardware flow control
)

// CRTS_IFLOW has RTS pace input. It is the same bit as CCTS_OFLOW here.
const CRTS_IFLOW ControlFlags = 0x10000

// The settings of a new terminal in which the BSDs differ.
const (
	saneIflag = BRKINT | ICRNL | IMAXBEL | IXON | IXANY
	saneOflag = OPOST | ONLCR | OXTABS
)

const hardwareFlow = CHWFLOW
