//go:build linux || solaris

package termios

import "golang.org/x/sys/unix"

const (
	getTermios      = unix.TCGETS
	firstFlowAction = unix.TCOOFF
	tiocgsid        = unix.TIOCGSID
)

// drain uses TCSBRK, which sends a break only if its argument is 0.
func drain(fd int) error { return ioctlValue(fd, unix.TCSBRK, 1) }

func flush(fd int, queue Queue) error { return ioctlValue(fd, unix.TCFLSH, int(queue)) }

func flow(fd int, action FlowAction) error { return ioctlValue(fd, unix.TCXONC, int(action)) }
