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

// A pty cannot show the difference between TCSANOW and TCSADRAIN, so each request gets an errno of its own.
func TestSelectorsBecomeRequests(t *testing.T) {
	t.Parallel()
	Equal(t, "requests at 9600, at 250000 and with TCSASOFT", inSandbox(t, "selectors"),
		"TCSANOW: TCSETS TCSETS TCSETS\nTCSADRAIN: TCSETSW TCSETSW TCSETSW\nTCSAFLUSH: TCSETSF TCSETSF TCSETSF\n")
}

func init() {
	roles["selectors"] = func([]string) {
		runtime.LockOSThread()
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		s := Must(termios.GetAttr(slave))
		names := map[error]string{unix.EDOM: "TCSETS", unix.EXDEV: "TCSETSW", unix.EMLINK: "TCSETSF"}
		// ppc64 has no names for TCSETSW2 and TCSETSF2, which follow TCSETS2.
		refuseRequests(unix.EDOM, thisThread, unix.TCSETS, SetTermios2)
		refuseRequests(unix.EXDEV, thisThread, unix.TCSETSW, SetTermios2+1)
		refuseRequests(unix.EMLINK, thisThread, unix.TCSETSF, SetTermios2+2)
		request := func(when termios.When, speed termios.Speed) string {
			MustDo(s.SetSpeed(speed))
			return names[errors.Unwrap(termios.SetAttr(slave, when, s))]
		}
		for _, when := range []termios.When{termios.TCSANOW, termios.TCSADRAIN, termios.TCSAFLUSH} {
			fmt.Printf("%v: %s %s %s\n", when, request(when, 9600), request(when, 250000), request(when|termios.TCSASOFT, 9600))
		}
		MustDo(master.Close())
	}
}
