package pty

import (
	"strings"
	"unsafe"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

var system = steps{unlockSlave: unlockSlave, isBareMaster: isBareMaster}

// fiodname is FIODNAME, which x/sys lacks. It names a master ptm/N.
const fiodname = 0x80106678

func unlockSlave(master int) (path string, err error) {
	var name [64]byte
	arg := struct {
		name *byte
		size uint32
	}{&name[0], uint32(len(name))}
	err = tty.IoctlPointer(master, fiodname, unsafe.Pointer(&arg))
	unit, isMaster := strings.CutPrefix(unix.ByteSliceToString(name[:]), "ptm/")
	if err == nil && !isMaster {
		err = unix.ENOTTY
	}
	return "/dev/pts/" + unit, err
}

// isBareMaster recognizes a master, which refuses terminal requests until its slave is open.
func isBareMaster(fd int) bool {
	_, err := unlockSlave(fd) // which only asks for the name
	return err == nil
}
