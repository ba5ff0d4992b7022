package pty

import (
	"errors"
	"os"
	"strings"
	"unsafe"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

var system = steps{unlockSlave: unlockSlave, newMaster: newMaster, openPair: openPair}

// ptmget is PTMGET, which x/sys lacks.
const ptmget = 0x40287401

// A pair is the result of PTMGET, which opens both ends.
type pair struct {
	master, slave         int32
	masterName, slaveName [16]byte
}

func (p *pair) create() error {
	ptm, err := unix.Open(MasterPath(), unix.O_RDWR|unix.O_CLOEXEC, 0)
	if err != nil {
		return err
	}
	defer func() { _ = unix.Close(ptm) }()
	if err := tty.IoctlPointer(ptm, ptmget, unsafe.Pointer(p)); err != nil {
		return err
	}
	unix.CloseOnExec(int(p.master))
	unix.CloseOnExec(int(p.slave))
	return nil
}

// newMaster closes the slave, as the C library's posix_openpt does. The master
// therefore reads EOF until the slave is opened again.
func newMaster() (int, error) {
	var p pair
	if err := p.create(); err != nil {
		return -1, err
	}
	_ = unix.Close(int(p.slave))
	return int(p.master), nil
}

// openPair is openpty. It needs no access to any path but /dev/ptm.
func openPair() (master, slave *os.File, err error) {
	var p pair
	if err := withoutForks(p.create); err != nil {
		return nil, nil, err
	}
	path := unix.ByteSliceToString(p.slaveName[:])
	blocking := os.NewFile(uintptr(p.slave), path)
	if master, err = masterFile(int(p.master)); err != nil {
		_ = blocking.Close()
		return nil, nil, err
	}
	// Open the slave again, since only a file from os.OpenFile has deadlines and
	// still suits a child process. If unveil hides the path, do without deadlines.
	slave, err = openByPath(path)
	if errors.Is(err, unix.ENOENT) || errors.Is(err, unix.EACCES) {
		return master, blocking, nil
	}
	_ = blocking.Close()
	if err != nil {
		_ = master.Close()
		return nil, nil, err
	}
	return master, slave, nil
}

// unlockSlave only finds the name: the slave of /dev/ptyXY is /dev/ttyXY.
func unlockSlave(master int) (path string, err error) {
	name, err := tty.Name(master)
	unit, isMaster := strings.CutPrefix(name, "/dev/pty")
	switch {
	case err == unix.ENODEV && tty.Probe(master) == nil:
		err = cause.New("the terminal was not found in /dev, which must be readable", unix.ENODEV)
	case err == nil && !isMaster:
		err = unix.ENOTTY
	}
	return "/dev/tty" + unit, err
}
