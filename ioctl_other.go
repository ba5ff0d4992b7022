//go:build unix && !linux

package termios

// lacking is the result of a call that this OS does not have.
func lacking(fd int, feature string) error {
	if err := probe(fd); err != nil {
		return err
	}
	return unavailable(feature)
}
