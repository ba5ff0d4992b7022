//go:build unix && !linux

package stty

import "github.com/termios/termios/internal/cause"

func (*Settings) takeSpeedsFromCflag() error {
	return cause.Invalid("it is from another system, Linux")
}
