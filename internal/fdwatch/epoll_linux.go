package fdwatch

import "golang.org/x/sys/unix"

func newSet() (int, error) { return unix.EpollCreate1(unix.EPOLL_CLOEXEC) }

func control(set, op, fd int) error { return unix.EpollCtl(set, op, fd, new(unix.EpollEvent)) }

func add(set, fd int) bool {
	err := control(set, unix.EPOLL_CTL_ADD, fd)
	return err == nil || err == unix.EEXIST // a file that has come back to its number
}

func holds(set, fd int) bool { return control(set, unix.EPOLL_CTL_MOD, fd) == nil }

func remove(set, fd int) { _ = control(set, unix.EPOLL_CTL_DEL, fd) }
