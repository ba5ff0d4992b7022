//go:build solaris || aix

package termios

const (
	saneIflag = BRKINT | ICRNL | IXON | IMAXBEL
	saneCflag = CS8 | CREAD
	saneLflag = ISIG | ICANON | IEXTEN | ECHO | ECHOE | ECHOK | ECHOKE | ECHOCTL
	saneSpeed = B9600

	// Not PAREXT: a driver that stores it without obeying it would send plain
	// odd or even parity, and read-back could not tell.
	stickParity ControlFlags = 0
	extproc     LocalFlags   = 0
)
