//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package termios

import "golang.org/x/sys/unix"

type requestNumber = uint

const (
	getTermios      = unix.TIOCGETA
	firstFlowAction = 1          // x/sys lacks TCOOFF on NetBSD
	tiocgsid        = 0x40047463 // the same on all five; x/sys lacks it on macOS
)

// store converts to the kernel's field types, which differ among the BSDs.
func store[K int32 | uint32 | uint64, V ~uint32](field *K, value V) { *field = K(value) }

func (t *Termios) fromKernel(k *unix.Termios) {
	t.Iflag, t.Oflag = InputFlags(k.Iflag), OutputFlags(k.Oflag)
	t.Cflag, t.Lflag = ControlFlags(k.Cflag), LocalFlags(k.Lflag)
	t.Cc = k.Cc
	t.Ispeed, t.Ospeed = Speed(k.Ispeed), Speed(k.Ospeed)
	t.Ispeed = t.inputSpeed()
}

func (t *Termios) toKernel(k *unix.Termios) error {
	store(&k.Iflag, t.Iflag)
	store(&k.Oflag, t.Oflag)
	store(&k.Cflag, t.Cflag)
	store(&k.Lflag, t.Lflag)
	k.Cc = t.Cc
	store(&k.Ispeed, t.inputSpeed())
	store(&k.Ospeed, t.Ospeed)
	return checkSpeed(max(t.Ispeed, t.Ospeed))
}

func checkSpeed(s Speed) error { return checkSpeedFits(s, unix.Termios{}.Ospeed) }

func setAttr(fd int, when When, t *Termios) error {
	return setAnySpeed(fd, when, planBSD(when, *t))
}

// setTermios is tcsetattr as the C library does it.
func setTermios(fd int, when When, t Termios) error {
	var k unix.Termios
	if err := t.toKernel(&k); err != nil {
		return err
	}
	return ioctlTermios(fd, when.request(unix.TIOCSETA), &k)
}

func drain(fd int) error { return ioctlValue(fd, unix.TIOCDRAIN, 0) }

func flush(fd int, queue Queue) error {
	_, err := ioctlInt(fd, unix.TIOCFLUSH, bsdFlushBits(queue))
	return err
}

func flow(fd int, action FlowAction) error {
	if action == TCOOFF || action == TCOON {
		return ioctlValue(fd, pick(action == TCOON, unix.TIOCSTART, unix.TIOCSTOP), 0)
	}
	// macOS has requests for the other two, but without IXOFF they report
	// success and send nothing.
	var t Termios
	if err := getAttr(fd, &t); err != nil {
		return err
	}
	char, enabled := flowChar(&t, action)
	if !enabled {
		return nil
	}
	return retry(func() error {
		_, err := unix.Write(fd, []byte{char})
		return err
	})
}
