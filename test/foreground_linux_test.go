package termios_test

import (
	"errors"
	"fmt"
	"runtime"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// qemu-user reports success and drops the answer, as a filter with errno 0 does.
func TestSessionIsNeverZero(t *testing.T) {
	t.Parallel()
	Equal(t, "GetSession is unsupported", inSandbox(t, "dropped-session"), "true")
}

func init() {
	roles["dropped-session"] = func([]string) {
		runtime.LockOSThread()
		master := Must(termios.OpenMaster())
		refuseRequests(0, thisThread, unix.TIOCGSID)
		fmt.Print(errors.Is(ErrorOf(termios.GetSession(master)), errors.ErrUnsupported))
	}
}
