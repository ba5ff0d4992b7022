package tty

import "golang.org/x/sys/unix"

// A Device tells terminals apart, as long as they exist. Values compare with ==.
type Device struct {
	mount  uint64 // for a pty, since each devpts mount counts from 0
	number uint64
	master bool
}

// IsMaster reports whether d is a pty's master.
func (d Device) IsMaster() bool { return d.master }

func (d Device) major() uint32 {
	if d.master {
		return majorAlias
	}
	return unix.Major(d.number)
}

// The device numbers that Linux assigns for good.
const (
	majorTTY, majorAlias = 4, 5
	minorPtmx            = 2
	majorPts             = 136
	majorACM             = 166
	majorUSBSerial       = 188
	majorHVC             = 229
)

// DeviceOf returns the device that fd is open on.
func DeviceOf(fd int) (Device, error) {
	var s unix.Stat_t
	if err := unix.Fstat(fd, &s); err != nil {
		return Device{}, err
	}
	d := Device{number: uint64(s.Rdev)}
	switch major, minor := unix.Major(d.number), unix.Minor(d.number); {
	case major == majorPts:
		d.mount = uint64(s.Dev)
	case major == majorAlias && minor == minorPtmx: // all masters are this one device
		n, err := IoctlInt(fd, unix.TIOCGPTN, 0)
		return Device{uint64(s.Dev), uint64(n), true}, err
	case major == majorAlias || major == majorTTY && minor == 0: // such as /dev/console
		if number, err := IoctlInt(fd, unix.TIOCGDEV, 0); err == nil {
			d.number = uint64(uint32(number))
		}
	}
	return d, nil
}

// Terminal returns the device whose settings fd changes, given fd's own: for a
// master, that is its slave.
func (d Device) Terminal(fd int) Device {
	if !d.master {
		return d
	}
	peer, err := OpenPeer(fd, unix.O_PATH)
	if err != nil {
		return d
	}
	defer func() { _ = unix.Close(peer) }()
	if slave, err := DeviceOf(peer); err == nil {
		return slave
	}
	return d
}

// OpenPeer opens a master's slave without a path, close-on-exec.
func OpenPeer(master, flags int) (peer int, err error) {
	err = Retry(func() error {
		fd, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(master), unix.TIOCGPTPEER, uintptr(flags|unix.O_CLOEXEC))
		peer = int(fd)
		return errorOf(errno)
	})
	return peer, err
}
