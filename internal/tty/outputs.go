//go:build unix && !openbsd

package tty

import "golang.org/x/sys/unix"

// Outputs remembers the state of some modem lines. The zero value remembers none.
type Outputs struct{ mask, asserted int }

// RememberOutputs reads the lines in mask, if the terminal has modem lines.
func RememberOutputs(fd, mask int) Outputs {
	lines, err := Modem(fd)
	if err != nil {
		return Outputs{}
	}
	return Outputs{mask, lines & mask}
}

// Restore puts back those of the lines that have moved. It sets them in one request,
// because some boards reset if DTR and RTS differ for an instant.
func (o Outputs) Restore(fd int) error {
	if o.mask == 0 {
		return nil
	}
	now, err := Modem(fd)
	if err != nil || now&o.mask == o.asserted {
		return err
	}
	return SetModemOutputs(fd, now&(unix.TIOCM_DTR|unix.TIOCM_RTS)&^o.mask|o.asserted)
}
