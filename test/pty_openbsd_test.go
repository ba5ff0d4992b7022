package termios_test

import (
	"bufio"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestOpenPTYUnderUnveil(t *testing.T) {
	t.Parallel()
	Equal(t, "output", Succeed(t, child("unveiled")), `"typed\n", named true, close-on-exec 1, SlaveName refused true`)
}

// An unplug revokes a port in the same way.
func TestRevokedTerminalGivesEIO(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	Check(t, unix.Revoke(slave.Name()))
	WantError(t, "GetAttr", ErrorOf(termios.GetAttr(slave)), unix.EIO)
	WantError(t, "SendBreak", termios.SendBreak(slave, Moment), unix.EIO)
}

func init() {
	roles["unveiled"] = func([]string) {
		MustDo(errors.Join(unix.Unveil("/dev/ptm", "rw"), unix.UnveilBlock()))
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		Must(master.WriteString("typed\r"))
		line := Must(bufio.NewReader(slave).ReadString('\n'))
		Must(bufio.NewReader(master).ReadString('\n')) // the echo, which would hold up the exit
		fmt.Printf("%q, named %t, close-on-exec %d, SlaveName refused %t", line, strings.HasPrefix(slave.Name(), "/dev/tty"),
			Must(unix.FcntlInt(slave.Fd(), unix.F_GETFD, 0)), errors.Is(ErrorOf(termios.SlaveName(master)), unix.ENODEV))
	}
}
