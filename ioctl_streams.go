//go:build solaris || aix

package termios

import "golang.org/x/sys/unix"

// Converting to int also restores the sign of AIX's negative requests.
type requestNumber = int

func (t *Termios) fromKernel(k *unix.Termios) {
	t.Iflag, t.Oflag, t.Lflag = InputFlags(k.Iflag), OutputFlags(k.Oflag), LocalFlags(k.Lflag)
	t.Cflag, t.Ispeed, t.Ospeed = speedCodes.decode(k.Cflag)
	t.Cc = k.Cc
}

func (t *Termios) toKernel(k *unix.Termios) (err error) {
	k.Iflag, k.Oflag, k.Lflag = uint32(t.Iflag), uint32(t.Oflag), uint32(t.Lflag)
	k.Cflag, err = speedCodes.encode(t.Cflag, t.inputSpeed(), t.Ospeed)
	k.Cc = t.Cc
	return err
}

func checkSpeed(s Speed) error {
	_, err := speedCodes.encode(0, s, s)
	return err
}

func setAttr(fd int, when When, t *Termios) error {
	var k, now unix.Termios
	err := t.toKernel(&k)
	if when&TCSASOFT != 0 { // then neither t's Cflag nor its faults matter
		err = ioctlTermios(fd, getTermios, &now)
		k.Cflag = now.Cflag
	}
	if err != nil {
		return err
	}
	return ioctlTermios(fd, when.request(unix.TCSETS), &k)
}
