package tty

import "golang.org/x/sys/unix"

// settle makes a request, and corrects one of this kernel's errors. Devices such as
// /dev/null answer an unknown request with ENXIO, as a terminal does after a hangup.
// But a terminal is a stream, and every stream answers I_CANPUT.
func settle(fd int, _ uint, call func() error) error {
	const iCanput = 0x5322 // x/sys lacks it
	err := Retry(call)
	if err == unix.ENXIO && unix.IoctlSetInt(fd, iCanput, 0) == unix.ENXIO {
		return unix.ENOTTY
	}
	return err
}
