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
	"golang.org/x/sys/unix"
)

func TestEveryDescriptorType(t *testing.T) {
	t.Parallel()
	_, slave := openPTY(t)
	setAndGet(t, slave, slave, 1200)
	setAndGet(t, slave, number(t, slave), 2400)
	setAndGet(t, slave, uintptr(number(t, slave)), 4800)
}

func setAndGet[D termios.Descriptor](t *testing.T, f *os.File, d D, speed termios.Speed) {
	t.Helper()
	equal(t, "IsTerminal", termios.IsTerminal(d), true)
	var want termios.Termios
	check(t, termios.Tcgetattr(d, &want))
	check(t, termios.Cfsetspeed(&want, speed))
	want.Lflag ^= termios.ECHO
	check(t, termios.Tcsetattr(d, termios.TCSANOW, &want))

	equal(t, "the kernel's speeds", kernelSpeeds(t, f), [2]termios.Speed{speed, speed})
	equal(t, "the kernel's Lflag", termios.LocalFlags(kernelState(t, f).Lflag), want.Lflag)
	got, err := termios.GetAttr(d)
	check(t, err)
	equal(t, "read back", got, want)
}

func TestCanonicalEditingAndEcho(t *testing.T) {
	t.Parallel()
	master, slave := openPTY(t)
	change(t, slave, func(s *termios.Termios) {
		s.Lflag &^= termios.ECHO
		s.Cc[termios.VERASE], s.Cc[termios.VKILL] = '#', '@'
		s.Cc[termios.VINTR] = termios.VDISABLE
	})
	write(t, master, "junk@helx#lo\x03")
	expectNothing(t, slave)
	write(t, master, "\r")
	expect(t, slave, "hello\x03\n")
	expectNothing(t, master)

	change(t, slave, func(s *termios.Termios) { s.Lflag |= termios.ECHO })
	write(t, master, "seen\r")
	expect(t, master, "seen\r\n")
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
		{"gap timer starts with the first byte", 5, 1, "", "ab", moment + 50*time.Millisecond},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			master, slave := rawPTY(t)
			if c.early != "" {
				write(t, master, c.early)
				waitReadable(t, slave)
			}
			change(t, slave, func(s *termios.Termios) { s.Cc[termios.VMIN], s.Cc[termios.VTIME] = c.min, c.time })
			fd := int(slave.Fd()) // these timers work only in blocking mode
			buf, n, began := make([]byte, 16), 0, time.Now()
			done := start(func() (err error) {
				for n, err = unix.Read(fd, buf); err == unix.EINTR; {
					n, err = unix.Read(fd, buf)
				}
				return err
			})
			if c.late != "" {
				stillWaiting(t, done)
				write(t, master, c.late)
			}
			check(t, await(t, done))
			equal(t, "read", string(buf[:n]), c.early+c.late)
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
					needSpeeds(t, speed, speed)
					master, slave := rawPTY(t)
					change(t, slave, speeds(speed, speed))
					write(t, master, "old")
					waitReadable(t, slave)
					check(t, termios.SetAttr(slave, when|soft, getAttr(t, slave)))
					write(t, master, "new")
					expect(t, slave, want)
				})
			}
		}
	}
}

func TestSoftLeavesHardwareAlone(t *testing.T) {
	t.Parallel()
	for _, speed := range []termios.Speed{9600, 74880} {
		t.Run(fmt.Sprint(speed), func(t *testing.T) {
			needSpeeds(t, speed, speed)
			_, slave := openPTY(t)
			change(t, slave, speeds(speed, speed))
			want, s := kernelState(t, slave), getAttr(t, slave)
			want.Lflag &^= unix.ECHO
			s.Lflag &^= termios.ECHO
			s.Cflag ^= termios.CLOCAL | termios.CSTOPB | speedBits
			s.Ispeed, s.Ospeed = 300, 0
			check(t, termios.SetAttr(slave, termios.TCSANOW|termios.TCSASOFT, s))
			equal(t, "the kernel's state", kernelState(t, slave), want)
		})
	}
}

func TestUnixRoundTrip(t *testing.T) {
	t.Parallel()
	r, converted := seeded(), 0
	for range 5000 {
		want := randomTermios(r)
		want.Cflag &^= speedBits
		k, err := want.Unix()
		if errors.Is(err, errors.ErrUnsupported) && runtime.GOOS != "linux" {
			continue
		}
		check(t, err)
		converted++
		if want.Ispeed == 0 {
			want.Ispeed = want.Ospeed
		}
		got := termios.FromUnix(k)
		equal(t, "FromUnix after Unix", got, want)
		again, err := got.Unix()
		check(t, err)
		equal(t, "Unix after FromUnix", again, k)
	}
	if converted < 500 {
		t.Errorf("only %d states could be converted", converted)
	}
}
