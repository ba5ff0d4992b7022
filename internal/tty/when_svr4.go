//go:build solaris || (linux && (mips || mipsle || mips64 || mips64le))

package tty

// The selectors of tcsetattr are request numbers here. One of them holds 0x10,
// so TCSASOFT has another bit.
const (
	TCSANOW   = 0x540e
	TCSADRAIN = 0x540f
	TCSAFLUSH = 0x5410
	TCSASOFT  = 0x100000
)
