//go:build aix || dragonfly || (solaris && !illumos)

package tty

// TryLock is refused. DragonFly has no flock for devices, and AIX and Solaris are not
// known to have it at all. An fcntl lock is no substitute, because it would end when
// the process closes any file of the device.
func TryLock(fd int) error { return lacking(fd, "flock") }
