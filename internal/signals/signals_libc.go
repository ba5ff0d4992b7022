//go:build aix || openbsd || solaris

package signals

import (
	"errors"
	"syscall"
)

// These systems take such calls only from their C library.

const block, unblock = 0, 0

func changeMask(int, Set) (Set, error) { return 0, errors.ErrUnsupported }

func handlerOf(syscall.Signal) (uintptr, error) { return 0, errors.ErrUnsupported }

// UseDefault returns nil.
func UseDefault(syscall.Signal) (undo func()) { return nil }
