package termios

const masterPath = "/dev/ptc"

// newPTY has no confirmed way to learn the slave's name without the C library.
func newPTY() (master int, slavePath string, err error) {
	return -1, "", unavailable("openpty")
}
