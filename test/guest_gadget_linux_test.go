package termios_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// gadget opens the amd64 guest's ttyGS0. The guest is also the host at the other end
// of its cable. Nothing opens the host's port, so the line is stalled.
func gadget(t *testing.T) *os.File {
	t.Helper()
	if os.Getenv("UART_GADGET") == "" {
		t.Skip("needs the guest with USB: run internal/uartlab/run amd64")
	}
	f := open(t, os.Getenv("UART_GADGET"))
	apply(t, f, "raw -echo -iexten")
	return f
}

func TestGuestGadgetCloseEndsABlockingWrite(t *testing.T) {
	const size = 1 << 20
	f := gadget(t)
	Check(t, termios.SetBlocking(f, true))
	descriptors := OpenDescriptors()
	writing := Start(func() error { return ErrorOf(f.WriteString(strings.Repeat("x", size))) })
	Eventually(t, "output is queued", func() bool { return Must(termios.OutputQueued(f)) > 0 })
	StillWaiting(t, writing)
	closeSays(t, f, queueDiscarded)
	if Await(t, writing) == nil {
		t.Error("the Write succeeded")
	}
	Eventually(t, "the device is closed", func() bool { return OpenDescriptors() == descriptors-1 })
	Equal(t, "queued", Must(termios.OutputQueued(gadget(t))), 0)
}

// ignoresLineSettings checks Apply on a port whose driver keeps its own speed and frame.
func ignoresLineSettings(t *testing.T, f *os.File, own termios.Speed) {
	t.Helper()
	now := apply(t, f, "250000 7E2 crtscts ispeed 1200 -echo")
	Equal(t, "settings returned", now, GetAttr(t, f))
	Equal(t, "in force", fmt.Sprint(now.Ospeed, " ", now.Frame(), " ", now.Cflag&termios.CRTSCTS), fmt.Sprint(own, " 8N1 0"))
	Equal(t, "the kernel's ECHO", KernelState(t, f).Lflag&unix.ECHO, 0)
	rejects(t, f, "0 7E1 echo", fmt.Sprint("speed: want 0, got ", own))
}

func TestGuestApplyOnAGadgetAndOnConsoles(t *testing.T) {
	if !inGuest {
		t.Skip("needs the guest: run internal/uartlab/run")
	}
	for path, own := range map[string]termios.Speed{"/dev/ttyGS0": 9600, "/dev/hvc0": 38400, "/dev/tty2": 38400} {
		t.Run(path, func(t *testing.T) {
			f, err := termios.Open(path)
			if err != nil {
				t.Skip("this guest lacks the port: ", err)
			}
			defer func() { Check(t, f.Close()) }()
			ignoresLineSettings(t, f, own)
		})
	}
}
