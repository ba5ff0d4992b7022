package job

import (
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// check is tty.CheckJob. When a signal handler interrupts the wait for the foreground,
// the drivers take the kernel's code for "restart" to mean an unknown request.
func check(fd int) error {
	for {
		if err := tty.CheckJob(fd); err != unix.ENOTTY || !mayControl(fd) {
			return err
		}
	}
}
