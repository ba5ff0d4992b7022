//go:build unix && !darwin && !dragonfly && !solaris

package pty

// IsBareMaster reports whether fd is a master that may refuse terminal requests.
// Here every master answers them.
func IsBareMaster(int) bool { return false }
