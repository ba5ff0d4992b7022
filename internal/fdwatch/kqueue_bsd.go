//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package fdwatch

import "golang.org/x/sys/unix"

// newSet marks the kqueue close-on-exec. A forked child never inherits one, but a
// program that replaces itself with syscall.Exec would.
func newSet() (int, error) {
	set, err := unix.Kqueue()
	if err == nil {
		unix.CloseOnExec(set)
	}
	return set, err
}

func control(set, fd, flags int) bool {
	var change [1]unix.Kevent_t
	unix.SetKevent(&change[0], fd, unix.EVFILT_WRITE, flags)
	_, err := unix.Kevent(set, change[:], nil, nil)
	return err == nil || err == unix.EINTR // changes are made before any wait
}

func add(set, fd int) bool { return control(set, fd, unix.EV_ADD|unix.EV_DISABLE) }

func holds(set, fd int) bool { return control(set, fd, unix.EV_DISABLE) }

func remove(set, fd int) { control(set, fd, unix.EV_DELETE) }
