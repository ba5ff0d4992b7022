//go:build unix && !openbsd

package job

import "github.com/termios/termios/internal/tty"

func check(fd int) error { return tty.CheckJob(fd) }
