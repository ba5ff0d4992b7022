package termios_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestRequestsThatGVisorLacks(t *testing.T) {
	t.Parallel()
	Equal(t, "errors that do not match", inSandbox(t, "sandboxed-calls"), "")
}

func init() {
	roles["sandboxed-calls"] = func([]string) {
		imitate("gVisor")
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		s := Must(termios.GetAttr(slave))
		for _, err := range []error{
			termios.Drain(slave), termios.Flush(slave, termios.TCIFLUSH), termios.Flow(slave, termios.TCOON),
			termios.SetAttr(slave, termios.TCSAFLUSH, s), termios.SetAttr(slave, termios.TCSAFLUSH|termios.TCSASOFT, s),
			ErrorOf(termios.Apply(slave, termios.TCSAFLUSH, s)),
		} {
			if !errors.Is(err, errors.ErrUnsupported) || !errors.Is(err, unix.ENOTTY) {
				fmt.Println(err)
			}
		}
		MustDo(master.Close())
	}
}
