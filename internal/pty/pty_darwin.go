package pty

import (
	"time"
	"unsafe"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// MasterPath returns the device that makes masters.
func MasterPath() string { return "/dev/ptmx" }

// newMaster asks for non-blocking mode in the open, because older versions of
// macOS refuse to set it on a master whose slave has not been opened.
//
// While another pty is being opened or closed, the open can fail with ENXIO although
// there are ptys to spare, or with the kernel's private code for "try again".
func newMaster() (int, error) {
	const mostTries, redriveOpen = 5, -6
	for try := 1; ; try++ {
		master, err := unix.Open(MasterPath(), unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC|unix.O_NONBLOCK, 0)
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

// IsBareMaster recognizes a master, which refuses terminal requests until its slave is open.
func IsBareMaster(fd int) bool {
	_, err := slavePath(fd)
	return err == nil
}
