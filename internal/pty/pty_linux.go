package pty

import (
	"os"
	"strconv"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

var system = steps{unlockSlave: unlockSlave, openSlave: openSlave}

func unlockSlave(master int) (path string, err error) {
	if _, err := tty.IoctlInt(master, unix.TIOCSPTLCK, 0); err != nil {
		return "", err
	}
	n, err := tty.IoctlInt(master, unix.TIOCGPTN, 0)
	return "/dev/pts/" + strconv.Itoa(n), err
}

// openSlave asks the kernel for the slave, because the path leads to another
// terminal if the master is from another devpts mount.
func openSlave(master int, path string) (*os.File, error) {
	located, err := tty.OpenPeer(master, unix.O_PATH|unix.O_NOCTTY)
	if err != nil {
		return openWithoutPeer(master, path, err)
	}
	defer func() { _ = unix.Close(located) }()

	// Open the slave by a path, if one leads to it. Only a file from os.OpenFile
	// both has deadlines and becomes blocking for a child process.
	if tty.LeadsTo(path, located) {
		return openByPath(path)
	}
	link := "/proc/self/fd/" + strconv.Itoa(located)
	mounted, _ := os.Readlink(link)
	for _, candidate := range []string{mounted, link} {
		if tty.LeadsTo(candidate, located) {
			return openByPath(candidate)
		}
	}
	peer, err := tty.OpenPeer(master, unix.O_RDWR|unix.O_NOCTTY)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(peer), path), nil
}

// openWithoutPeer opens the slave by its path after TIOCGPTPEER has failed, unless
// the path visibly belongs to another devpts mount. Kernels before 4.13, sandboxes
// and emulators refuse that request with all sorts of errors. Only ENODEV has a
// meaning: the master's mount is no longer where it was.
func openWithoutPeer(master int, path string, refusal error) (*os.File, error) {
	var mount unix.Statfs_t
	var ours, found unix.Stat_t
	onDevpts := unix.Fstatfs(master, &mount) == nil && mount.Type == unix.DEVPTS_SUPER_MAGIC
	if (onDevpts || refusal == unix.ENODEV) &&
		(unix.Fstat(master, &ours) != nil || unix.Stat(path, &found) != nil || ours.Dev != found.Dev) {
		return nil, cause.New("the slave is on a devpts mount that is out of reach", unix.ENODEV)
	}
	return openByPath(path)
}
