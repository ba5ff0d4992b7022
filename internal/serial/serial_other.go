//go:build unix && !linux

package serial

import (
	"syscall"

	"golang.org/x/sys/unix"
)

// duplicate returns a close-on-exec copy of fd, or -1.
func duplicate(fd int) (int, error) {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	spare, err := unix.Dup(fd)
	if err != nil {
		return -1, err
	}
	unix.CloseOnExec(spare)
	return spare, nil
}

// startCounting has nothing to start, because only Linux has counters.
func startCounting(int) modemState { return modemState{} }
