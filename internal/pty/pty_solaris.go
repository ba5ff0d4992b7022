package pty

import (
	"fmt"
	"os"
	"unsafe"

	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

var system = steps{unlockSlave: unlockSlave, openSlave: openSlave, isBareMaster: isBareMaster}

// STREAMS requests and pty commands that x/sys lacks.
const (
	iPush   = 0x5327 // __I_PUSH_NOCTTY: plain I_PUSH could make it our controlling terminal
	iFind   = 0x530b
	isptm   = 0x5001
	unlkpt  = 0x5002
	ownerpt = 0x5005
)

// isBareMaster recognizes a master, which refuses terminal requests.
func isBareMaster(fd int) bool {
	return tty.IoctlPointer(fd, unix.I_STR, unsafe.Pointer(&unix.Strioctl{Cmd: isptm})) == nil
}

func unlockSlave(master int) (path string, err error) {
	// The slave gets the caller's group. Looking up the group tty would need the C library.
	owner := [2]uint32{uint32(os.Getuid()), uint32(os.Getgid())}
	for _, command := range []unix.Strioctl{
		{Cmd: ownerpt, Len: int32(unsafe.Sizeof(owner)), Dp: (*int8)(unsafe.Pointer(&owner))},
		{Cmd: unlkpt},
	} {
		if err := tty.IoctlPointer(master, unix.I_STR, unsafe.Pointer(&command)); err != nil {
			return "", err
		}
	}
	var stat unix.Stat_t
	err = unix.Fstat(master, &stat)
	return fmt.Sprint("/dev/pts/", unix.Minor(stat.Rdev)), err
}

func openSlave(_ int, path string) (*os.File, error) {
	slave, err := openByPath(path)
	if err != nil {
		return nil, err
	}
	if err := tty.Control(slave, pushModules); err != nil {
		_ = slave.Close()
		return nil, err
	}
	return slave, nil
}

// pushModules pushes the modules that make a bare stream a terminal, unless
// the system has done so.
func pushModules(slave int) error {
	for _, module := range []string{"ptem", "ldterm", "ttcompat"} {
		// I_FIND takes a string and returns a number. The only function in x/sys that
		// passes a pointer and returns the result takes a Strioctl, so the string goes
		// in the 12 bytes of that struct's leading integers.
		var name unix.Strioctl
		copy((*[12]byte)(unsafe.Pointer(&name))[:], module)
		err := tty.Retry(func() error {
			found, err := unix.IoctlSetStrioctlRetInt(slave, iFind, &name)
			if err != nil || found != 0 {
				return err
			}
			return unix.IoctlSetString(slave, iPush, module)
		})
		if err != nil {
			return err
		}
	}
	return nil
}
