package termios_test

import (
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func init() {
	systemSteps["sandbox"] = func() { MustDo(unix.PledgePromises("stdio tty")) }
}
