//go:build darwin || dragonfly || freebsd

package termios

// Flow control by the other modem lines, on macOS, FreeBSD and DragonFly.
const (
	CDTR_IFLOW ControlFlags = 0x40000 // DTR paces input
	CDSR_OFLOW ControlFlags = 0x80000 // DSR paces output
	CCAR_OFLOW ControlFlags = MDMBUF  // carrier detect paces output
)

const hardwareFlow = CRTSCTS | CDTR_IFLOW | CDSR_OFLOW | CCAR_OFLOW

var modemFlowFlags = []flagWord{
	flag("cdtr_iflow", CDTR_IFLOW), flag("cdsr_oflow", CDSR_OFLOW), flag("ccar_oflow", CCAR_OFLOW),
}
