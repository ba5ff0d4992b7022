//go:build unix && !linux

package termios

// fionread is FIONREAD, which x/sys lacks.
const fionread = 0x4004667f

// lacking is the result of a call that this OS does not have.
func lacking(fd int, feature string) error {
	if err := probe(fd); err != nil {
		return err
	}
	return unavailable(feature)
}
