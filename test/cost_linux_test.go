package termios_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestOneIoctlPerCall(t *testing.T) {
	t.Parallel()
	strace, log := Tool(t, "strace"), filepath.Join(t.TempDir(), "log")
	_, slave := OpenPTY(t)
	traced := child("get-and-set")
	cmd := exec.Command(strace, append([]string{"-f", "-e", "trace=ioctl", "-o", log}, traced.Args...)...)
	cmd.Env, cmd.Stdin = traced.Env, slave
	Succeed(t, cmd)

	var requests []string
	for _, match := range regexp.MustCompile(`ioctl\(0, (?:\w+ or )?(\w+)`).FindAllStringSubmatch(readText(t, log), -1) {
		requests = append(requests, match[1])
	}
	want := strings.Repeat("TCGETS TCSETS TCSBRK ", 3) + "TCSETS2"
	Equal(t, "requests", fmt.Sprint(requests), "["+want+"]")
}

func getSetDrain[D termios.Descriptor](d D) termios.Termios {
	s := Must(termios.GetAttr(d))
	MustDo(s.Set("115200 8N2"))
	MustDo(termios.SetAttr(d, termios.TCSANOW, s))
	MustDo(termios.Drain(d))
	return s
}

func TestGuestCallsAllocateNothing(t *testing.T) {
	a := guestPort(t, "UART_A")
	if !filesAreFree {
		t.Skip("before Go 1.26, SetModem allocates")
	}
	modemCallsAllocateNothing(t, a)
	modemCallsAllocateNothing(t, Number(t, a))
	modemCallsAllocateNothing(t, uintptr(Number(t, a)))
}

func modemCallsAllocateNothing[D termios.Descriptor](t *testing.T, d D) {
	t.Helper()
	noAllocations(t, map[string]func() error{
		"GetModem": func() error { return ErrorOf(termios.GetModem(d)) },
		"SetModem": func() error { return termios.SetModem(d, termios.DTR, true) },
	})
}

func init() {
	roles["get-and-set"] = func([]string) {
		getSetDrain(0)
		getSetDrain(uintptr(0))
		s := getSetDrain(os.Stdin)
		MustDo(s.Set("250000 8N1"))
		MustDo(termios.SetAttr(0, termios.TCSANOW, s))
	}
}
