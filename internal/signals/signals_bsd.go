//go:build dragonfly || freebsd || netbsd

package signals

import (
	"runtime"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

const block, unblock = 1, 2

// calls returns the numbers of the system calls that change a thread's signal
// mask and read a signal's action. x/sys wraps neither.
func calls() (mask, action uintptr) {
	switch runtime.GOOS {
	case "dragonfly":
		return 340, 342 // sigprocmask, sigaction
	case "freebsd":
		return 340, 416 // sigprocmask, sigaction
	}
	return 293, 340 // NetBSD's __sigprocmask14, __sigaction_sigtramp
}

func changeMask(how uintptr, set Set) (before Set, err error) {
	number, _ := calls()
	change, old := [4]Set{set}, [4]Set{}
	_, _, errno := unix.RawSyscall(number, how, uintptr(unsafe.Pointer(&change)), uintptr(unsafe.Pointer(&old)))
	if errno != 0 {
		return 0, errno
	}
	return old[0], nil
}

func handlerOf(sig syscall.Signal) (uintptr, error) {
	_, number := calls()
	var action [8]uintptr // the handler comes first on all three
	if _, _, errno := unix.RawSyscall6(number, uintptr(sig), 0, uintptr(unsafe.Pointer(&action)), 0, 0, 0); errno != 0 {
		return 0, errno
	}
	return action[0], nil
}

// No wait on these systems needs a signal to end it.
const canSignalThread = false

func currentThread() int { return 0 }

func signalThread(int, syscall.Signal) {}
