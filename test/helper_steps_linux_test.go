package termios_test

import (
	"syscall"

	"golang.org/x/sys/unix"
)

func init() {
	spawnOptions["namespace"] = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWPID}
	systemSteps["sandbox"] = func() {
		refuseRequests(unix.EPERM, allThreads, unix.TIOCGSID)
	}
}
