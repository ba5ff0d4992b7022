//go:build unix

package termios

// A Speed is a baud rate, in bits per second. Write it as a plain number, such as
// 115200 or 250000. The constants exist for code that is ported from C.
type Speed uint32

// The standard speeds. Each equals the number in its name, on every system.
//
// Never convert a speed to [ControlFlags]. C's c_cflag = B9600 | CS8 becomes
// t.Cflag = CS8 and a call of [Cfsetspeed]. The conversion compiles, but it turns on
// unrelated flags and sets no speed.
const (
	B0        Speed = 0 // hang up
	B50       Speed = 50
	B75       Speed = 75
	B110      Speed = 110
	B134      Speed = 134
	B150      Speed = 150
	B200      Speed = 200
	B300      Speed = 300
	B600      Speed = 600
	B1200     Speed = 1200
	B1800     Speed = 1800
	B2400     Speed = 2400
	B4800     Speed = 4800
	B7200     Speed = 7200
	B9600     Speed = 9600
	B14400    Speed = 14400
	B19200    Speed = 19200
	B28800    Speed = 28800
	B33600    Speed = 33600
	B38400    Speed = 38400
	B57600    Speed = 57600
	B76800    Speed = 76800
	B115200   Speed = 115200
	B153600   Speed = 153600
	B230400   Speed = 230400
	B307200   Speed = 307200
	B460800   Speed = 460800
	B500000   Speed = 500000
	B576000   Speed = 576000
	B614400   Speed = 614400
	B921600   Speed = 921600
	B1000000  Speed = 1000000
	B1152000  Speed = 1152000
	B1500000  Speed = 1500000
	B2000000  Speed = 2000000
	B2500000  Speed = 2500000
	B3000000  Speed = 3000000
	B3500000  Speed = 3500000
	B4000000  Speed = 4000000
	B5000000  Speed = 5000000
	B10000000 Speed = 10000000

	EXTA = B19200 // old name for 19200
	EXTB = B38400 // old name for 38400
)

// SetSpeed sets both the input and the output speed in t. It is cfsetspeed in C.
//
// It returns an error for a speed that the OS cannot express. Whether a device can
// run at the speed shows only when the settings are applied; see [Apply].
//
// Pass the rate itself, not a constant from package unix or syscall. On Linux
// those constants are codes (unix.B9600 is 13), and SetSpeed refuses them. If you
// do mean 13 bit/s, assign to Ispeed and Ospeed.
func (t *Termios) SetSpeed(s Speed) error { return t.setSpeeds(s, true, true) }

func (t *Termios) setSpeeds(s Speed, input, output bool) error {
	if t == nil {
		return errNilTermios()
	}
	if err := checkSpeed(s); err != nil {
		return err
	}
	if input {
		t.Ispeed, t.unread.in = s, false
	}
	if output {
		t.Ospeed, t.unread.out = s, false
	}
	return nil
}

// inputSpeed returns t.Ispeed, or the output speed if that is 0.
func (t *Termios) inputSpeed() Speed {
	if t.Ispeed == 0 {
		return t.Ospeed
	}
	return t.Ispeed
}

// unreadSpeeds says for which directions FromUnix found no rate.
type unreadSpeeds struct{ in, out bool }

// stillUnread returns t.unread without the directions that have a speed by now.
func (t *Termios) stillUnread() unreadSpeeds {
	return unreadSpeeds{t.unread.in && t.Ispeed == 0, t.unread.out && t.Ospeed == 0}
}

func (t *Termios) lacksRate() bool { return t.stillUnread() != unreadSpeeds{} }
