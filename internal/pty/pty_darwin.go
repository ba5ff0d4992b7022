package pty

import (
	"time"
	"unsafe"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

var system = steps{unlockSlave: unlockSlave, newMaster: newMaster, isBareMaster: isBareMaster}

// newMaster tries more than once. While another pty is being opened or closed, the open
// can fail with ENXIO although there are ptys to spare, or with a code private to the kernel.
func newMaster() (int, error) {
	const mostTries, redriveOpen = 5, -6
	for try := 1; ; try++ {
		master, err := openMasterPath()
		if errno, _ := err.(unix.Errno); try == mostTries || errno != unix.ENXIO && int32(errno) != redriveOpen {
			return master, err
		}
		time.Sleep(time.Millisecond)
	}
}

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

// isBareMaster recognizes a master, which refuses terminal requests until its slave is open.
func isBareMaster(fd int) bool {
	_, err := slavePath(fd)
	return err == nil
}
