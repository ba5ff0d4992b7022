package tty

// TryLock is refused: x/sys has no flock here, and an fcntl lock would end when
// the process closes any file of the device.
func TryLock(fd int) error { return lacking(fd, "flock") }
