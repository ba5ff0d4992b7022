//go:build unix

package termios_test

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

func TestEveryDescriptorType(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	setAndGet(t, slave, slave, 1200)
	setAndGet(t, slave, Number(t, slave), 2400)
	setAndGet(t, slave, uintptr(Number(t, slave)), 4800)
}

func setAndGet[D termios.Descriptor](t *testing.T, f *os.File, d D, speed termios.Speed) {
	t.Helper()
	Equal(t, "IsTerminal", termios.IsTerminal(d), true)
	var want termios.Termios
	Check(t, termios.Tcgetattr(d, &want))
	Check(t, termios.Cfsetspeed(&want, speed))
	want.Lflag ^= termios.ECHO
	Check(t, termios.Tcsetattr(d, termios.TCSANOW, &want))

	Equal(t, "the kernel's speeds", KernelSpeeds(t, f), [2]termios.Speed{speed, speed})
	Equal(t, "the kernel's Lflag", termios.LocalFlags(KernelState(t, f).Lflag), want.Lflag)
	got, err := termios.GetAttr(d)
	Check(t, err)
	Equal(t, "read back", got, want)
}

func TestCanonicalEditingAndEcho(t *testing.T) {
	t.Parallel()
	master, slave := OpenPTY(t)
	Change(t, slave, func(s *termios.Termios) {
		s.Lflag &^= termios.ECHO
		s.Cc[termios.VERASE], s.Cc[termios.VKILL] = '#', '@'
		s.Cc[termios.VINTR] = termios.VDISABLE
	})
	Write(t, master, "junk@helx#lo\x03")
	ExpectNothing(t, slave)
	Write(t, master, "\r")
	Expect(t, slave, "hello\x03\n")
	ExpectNothing(t, master)

	Change(t, slave, func(s *termios.Termios) { s.Lflag |= termios.ECHO })
	Write(t, master, "seen\r")
	Expect(t, master, "seen\r\n")
}

// Not in parallel with other tests: their children's SIGCHLD would end a read
// that has some of its bytes.
func TestMinAndTime(t *testing.T) {
	for _, c := range []struct {
		name        string
		min, time   byte
		early, late string // typed before the read, and once it is seen to wait
		atLeast     time.Duration
	}{
		{"poll with nothing", 0, 0, "", "", 0},
		{"poll with data", 0, 0, "ab", "", 0},
		{"timeout", 0, 2, "", "", 150 * time.Millisecond},
		{"timeout ended by data", 0, 255, "", "a", 0},
		{"count", 3, 0, "", "abc", 0},
		{"count not reached", 3, 0, "ab", "c", 0},
		{"gap timer starts with the first byte", 5, 1, "", "ab", Moment + 50*time.Millisecond},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			master, slave := RawPTY(t)
			set := func(s *termios.Termios) { s.Cc[termios.VMIN], s.Cc[termios.VTIME] = c.min, c.time }
			switch {
			case c.early == "":
				Change(t, slave, set)
			case c.min > 0 && (runtime.GOOS == "solaris" || runtime.GOOS == "illumos"):
				Change(t, slave, set) // first, because bytes that are readable stay so here
				Write(t, master, c.early)
			default:
				Write(t, master, c.early)
				WaitReadable(t, slave)
				Change(t, slave, set)
			}
			fd := int(slave.Fd()) // these timers work only in blocking mode
			buf, n, began := make([]byte, 16), 0, time.Now()
			done := Start(func() (err error) {
				for n, err = unix.Read(fd, buf); err == unix.EINTR; {
					n, err = unix.Read(fd, buf)
				}
				return err
			})
			if c.late != "" {
				StillWaiting(t, done)
				Write(t, master, c.late)
			}
			Check(t, Await(t, done))
			Equal(t, "read", string(buf[:n]), c.early+c.late)
			if took := time.Since(began); took < c.atLeast {
				t.Errorf("the read returned after %v, before its timer", took)
			}
		})
	}
}

func TestOnlyFlushDiscardsInput(t *testing.T) {
	t.Parallel()
	for when, want := range map[termios.When]string{
		termios.TCSANOW: "oldnew", termios.TCSADRAIN: "oldnew", termios.TCSAFLUSH: "new",
	} {
		for _, soft := range []termios.When{0, termios.TCSASOFT} {
			for _, speed := range []termios.Speed{9600, 74880} {
				t.Run(fmt.Sprint(when|soft, "/", speed), func(t *testing.T) {
					NeedSpeeds(t, speed, speed)
					master, slave := RawPTY(t)
					Change(t, slave, Speeds(speed, speed))
					Write(t, master, "old")
					WaitReadable(t, slave)
					Check(t, termios.SetAttr(slave, when|soft, GetAttr(t, slave)))
					Write(t, master, "new")
					Expect(t, slave, want)
				})
			}
		}
	}
}

func TestSoftLeavesHardwareAlone(t *testing.T) {
	t.Parallel()
	for _, speed := range []termios.Speed{9600, 74880} {
		t.Run(fmt.Sprint(speed), func(t *testing.T) {
			NeedSpeeds(t, speed, speed)
			_, slave := OpenPTY(t)
			Change(t, slave, Speeds(speed, speed))
			want, s := KernelState(t, slave), GetAttr(t, slave)
			want.Lflag &^= unix.ECHO
			s.Lflag &^= termios.ECHO
			s.Cflag ^= termios.CLOCAL | termios.CSTOPB | SpeedBits
			s.Ispeed, s.Ospeed = 300, 0
			Check(t, termios.SetAttr(slave, termios.TCSANOW|termios.TCSASOFT, s))
			Equal(t, "the kernel's state", KernelState(t, slave), want)
		})
	}
}

func TestUnixRoundTrip(t *testing.T) {
	t.Parallel()
	r, converted := Seeded(), 0
	for range 5000 {
		want := RandomTermios(r)
		want.Cflag &^= SpeedBits
		k, err := want.Unix()
		if errors.Is(err, errors.ErrUnsupported) && runtime.GOOS != "linux" {
			continue
		}
		Check(t, err)
		converted++
		if want.Ispeed == 0 {
			want.Ispeed = want.Ospeed
		}
		got := termios.FromUnix(k)
		Equal(t, "FromUnix after Unix", got, want)
		again, err := got.Unix()
		Check(t, err)
		Equal(t, "Unix after FromUnix", again, k)
	}
	if converted < 500 {
		t.Errorf("only %d states could be converted", converted)
	}
}
