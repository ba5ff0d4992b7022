//go:build unix

package termios_test

import (
	"errors"
	"os"
	"runtime"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// rejects checks that f refuses an edit whole, with the given explanation.
func rejects(t *testing.T, f *os.File, words, text string) {
	t.Helper()
	_ = rejection(t, f, words, text)
}

func TestApplyIsAllOrNothing(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "other ptys store -cread")
	_, slave := OpenPTY(t)
	rejects(t, slave, "9600 -echo -cread", "cread: want off, got on")
	rejects(t, slave, "cs5 parenb crtscts -cread", "cread: want off, got on")
}

func TestApplyTakesAnyFrameOnAPTY(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "other ptys store any frame")
	master, slave := OpenPTY(t)
	for _, words := range []string{"19200 8E1", "9600 7O2", "300 5M1 crtscts"} {
		for _, f := range []*os.File{slave, master} {
			now := apply(t, f, words)
			Equal(t, "settings returned", now, GetAttr(t, f))
			Equal(t, "Cflag returned", now.Cflag&(termios.CSIZE|termios.PARENB), termios.CS8)
			Equal(t, "the kernel's speed", KernelSpeeds(t, slave)[1], parse(t, words).Ospeed)
		}
	}
}

// qemu-user 7.2 turns this rate into 0.
func TestApplyNeverHangsUpUnasked(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "other ptys have limits of their own")
	_, slave := OpenPTY(t)
	s := GetAttr(t, slave)
	Check(t, s.SetSpeed(921600))
	want := s.Ospeed
	if errors.As(ErrorOf(termios.Apply(slave, termios.TCSANOW, s)), new(*termios.RejectedError)) && Emulator != "" {
		want = 38400
	}
	Equal(t, "the kernel's speeds", KernelSpeeds(t, slave), [2]termios.Speed{want, want})
}

func TestApplyRaisesNoFalseAlarm(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	now := apply(t, slave, "ispeed 0 ospeed 2400 -echo pendin flusho")
	Equal(t, "settings returned", now, GetAttr(t, slave))
	Equal(t, "the kernel's speeds", KernelSpeeds(t, slave), [2]termios.Speed{2400, 2400})

	soft := now
	Check(t, soft.Set("300 7E2 echo"))
	now, err := termios.Apply(slave, termios.TCSANOW|termios.TCSASOFT, soft)
	Check(t, err)
	Equal(t, "speed", now.Ospeed, 2400)
	Equal(t, "echo", now.Lflag&termios.ECHO, termios.ECHO)
}

func TestRejectedText(t *testing.T) {
	t.Parallel()
	for _, c := range [][3]string{
		{"4000000", "9600", "speed: want 4000000, got 9600"},
		{"100000", "102000", ""},
		{"100000", "98000", ""},
		{"100000", "102001", "speed: want 100000, got 102001"},
		{"100000", "97999", "speed: want 100000, got 97999"},
		{"4294967295", "1", "speed: want 4294967295, got 1"},
		{"0", "50", "speed: want 0, got 50"},
		{"0 ispeed 9600", "0", ""},
		{"9600 ispeed 0", "9600", ""},
		{"9600 ispeed 1200", "9600", "input speed: want 1200, got 9600"},
		{"pendin", "flusho", ""},
		{"parodd", "", "parodd: want on, got off"},
		{"hupcl tab3", "echo", "hupcl: want on, got off; echo: want off, got on; tab: want tab3, got tab0"},
		{"iflag 0x40000000", "", "iflag: want 0x40000000, got 0x0"},
		{"intr ^A", "intr undef", "intr: want ^A, got undef"},
		{"min 5 line 1", "", "min: want 5, got 0; line: want 1, got 0"},
	} {
		if c[0] == "hupcl tab3" && runtime.GOOS != "linux" {
			continue // the BSDs call it oxtabs
		}
		err := &termios.RejectedError{Want: parse(t, c[0]), Got: parse(t, c[1])}
		Equal(t, c[0]+" against "+c[1], err.Error(), c[2])
	}
}

func TestEveryDifferenceIsReported(t *testing.T) {
	t.Parallel()
	base := RandomTermios(Seeded())
	unreported := 0
	for bit := range 32 {
		for _, got := range []termios.Termios{
			{Iflag: 1 << bit}, {Oflag: 1 << bit}, {Cflag: 1 << bit}, {Lflag: 1 << bit},
		} {
			want := base
			want.Iflag, want.Oflag = base.Iflag^got.Iflag, base.Oflag^got.Oflag
			want.Cflag, want.Lflag = base.Cflag^got.Cflag, base.Lflag^got.Lflag
			if (&termios.RejectedError{Want: want, Got: base}).Error() == "" {
				unreported++
				if name := got.Lflag.String(); name != "PENDIN" && name != "FLUSHO" && name != "EXTPROC" {
					t.Errorf("a difference of %v goes unreported", got)
				}
			}
		}
	}
	if unreported < 2 {
		t.Error("the kernel's own bits are reported")
	}
}

func TestGuestRefusalKeepsTheLines(t *testing.T) {
	if !inGuest {
		t.Skip("needs the guest's chips")
	}
	if runtime.GOOS == "openbsd" {
		t.Skip("Apply does not read the lines here, since pledge would kill for it")
	}
	a := port(t, "UART_A")
	const outputs = termios.DTR | termios.RTS
	for _, lines := range []termios.ModemLines{0, termios.DTR, termios.RTS, outputs} {
		Check(t, termios.SetModemLines(a, lines))
		s := GetAttr(t, a)
		Check(t, s.Set("9600 7E2 crtscts ispeed 1200"))
		if _, err := termios.Apply(a, termios.TCSANOW, s); !errors.As(err, new(*termios.RejectedError)) {
			t.Fatalf("got %v, want a RejectedError", err)
		}
		Equal(t, "the lines", Must(termios.GetModem(a))&outputs, lines)
	}
}

func TestRejectedTextNamesALoneDifference(t *testing.T) {
	t.Parallel()
	for _, c := range [][3]string{
		{"9600", "9600 ispeed 1200", "input speed: want 9600, got 1200"},
		{"line 1", "", "line: want 1, got 0"},
	} {
		err := &termios.RejectedError{Want: parse(t, c[0]), Got: parse(t, c[1])}
		Equal(t, c[0]+" against "+c[1], err.Error(), c[2])
	}
}

// Linux's drivers ignore what they cannot do, and the BSDs' refuse it.
func TestGuestRefusalsReadAlike(t *testing.T) {
	if !inGuest || guestUART == "i.MX" {
		t.Skip("needs the guest's 16550A chips")
	}
	a := port(t, "UART_A")
	tooFast := rejection(t, a, "4000000 7E2 -echoe -hupcl", "speed: want 4000000, got 115200")
	oneSpeed := rejection(t, a, "ospeed 38400", "input speed: want 115200, got 38400")
	wantCause(t, oneSpeed, "one speed for both directions; set both")
	if runtime.GOOS != "linux" {
		WantError(t, "too fast", tooFast, unix.EINVAL)
		WantError(t, "two speeds", oneSpeed, unix.EINVAL)
	}
	if runtime.GOOS == "freebsd" {
		WantError(t, "on USB", rejection(t, port(t, "UART_USB"), "4000000", "speed: want 4000000, got 115200"), unix.ERANGE)
	}
}
