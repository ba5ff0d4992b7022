//go:build unix && !solaris

package termios

// prepareSlave has nothing to do here: a slave is a terminal from the start.
func prepareSlave(int) error { return nil }
