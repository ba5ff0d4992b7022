//go:build dragonfly || freebsd || netbsd || openbsd

package termios

// setAnySpeed has nothing to add here: these kernels take any rate directly.
func setAnySpeed(fd int, when When, t Termios) error { return setTermios(fd, when, t) }
