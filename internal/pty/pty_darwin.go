package pty

import (
	"unsafe"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

func unlockSlave(master int) (path string, err error) {
	for _, request := range []uint{unix.TIOCPTYGRANT, unix.TIOCPTYUNLK} {
		if err := tty.IoctlValue(master, request, 0); err != nil {
			return "", err
		}
	}
	return slavePath(master)
}

func slavePath(master int) (string, error) {
	var name [128]byte
	err := tty.IoctlPointer(master, unix.TIOCPTYGNAME, unsafe.Pointer(&name))
	return unix.ByteSliceToString(name[:]), err
}

// IsBareMaster recognizes a master, which refuses terminal requests until its slave is open.
func IsBareMaster(fd int) bool {
	_, err := slavePath(fd)
	return err == nil
}
