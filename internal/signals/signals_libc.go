//go:build aix || openbsd || solaris

package signals

import (
	"errors"
	"syscall"
)

// These systems accept system calls only through their C library, and x/sys
// wraps neither of the two that are needed.

const block, unblock = 0, 0

func changeMask(int, Set) (Set, error) { return 0, errors.ErrUnsupported }

func handlerOf(syscall.Signal) (uintptr, error) { return 0, errors.ErrUnsupported }

// No wait on these systems needs a signal to end it.
const canSignalThread = false

func currentThread() int { return 0 }

func signalThread(int, syscall.Signal) {}
