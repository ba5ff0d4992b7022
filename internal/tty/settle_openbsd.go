package tty

import "golang.org/x/sys/unix"

// settle makes a request, and corrects two of this kernel's errors.
func settle(fd int, request uint, call func() error) error {
	err := Retry(call)
	// A request that has stopped a background job times out when the job continues.
	for err == unix.EAGAIN && request != GetTermios {
		err = Retry(call)
	}
	// An unplug revokes the file. It then claims to be no terminal, and fails fstat.
	var stat unix.Stat_t
	if err == unix.ENOTTY && unix.Fstat(fd, &stat) == unix.EBADF {
		return unix.EIO
	}
	return err
}
