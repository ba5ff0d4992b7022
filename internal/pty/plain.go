//go:build unix && !solaris

package pty

// PrepareSlave has nothing to do here: a slave is a terminal from the start.
func PrepareSlave(int) error { return nil }
