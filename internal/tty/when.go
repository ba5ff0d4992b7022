//go:build unix && !solaris && !(linux && (mips || mipsle || mips64 || mips64le))

package tty

// The selectors of tcsetattr, and the BSDs' bit that is added to them.
const (
	TCSANOW   = 0
	TCSADRAIN = 1
	TCSAFLUSH = 2
	TCSASOFT  = 0x10
)
