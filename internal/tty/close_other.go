//go:build unix && !linux && !darwin && !solaris

package tty

import (
	"context"

	"golang.org/x/sys/unix"
)

// DrainUntil is [Drain], which a flush ends.
func DrainUntil(_ context.Context, fd int) error { return Drain(fd) }

const afterFlush = Discarded

func flushOutput(fd int) error { return Flush(fd, unix.TCOFLUSH) }
