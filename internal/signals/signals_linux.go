package signals

import (
	"runtime"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

const block, unblock = unix.SIG_BLOCK, unix.SIG_UNBLOCK

func changeMask(how int, set Set) (before Set, err error) {
	var change, old unix.Sigset_t
	store(&change.Val[0], set)
	err = unix.PthreadSigmask(how, &change, &old)
	return Set(old.Val[0]), err
}

func store[W uint32 | uint64](word *W, set Set) { *word = W(set) }

// A sigaction has room for the kernel's structure on every architecture. All
// zero, it is the default action.
type sigaction [8]uintptr

func onMIPS() bool { return strings.HasPrefix(runtime.GOARCH, "mips") }

func swapAction(sig syscall.Signal, action *sigaction) (old sigaction, err error) {
	setSize := uintptr(8)
	if onMIPS() {
		setSize = 16
	}
	_, _, errno := unix.RawSyscall6(unix.SYS_RT_SIGACTION, uintptr(sig),
		uintptr(unsafe.Pointer(action)), uintptr(unsafe.Pointer(&old)), setSize, 0, 0)
	if errno != 0 {
		return old, errno
	}
	return old, nil
}

func handlerOf(sig syscall.Signal) (uintptr, error) {
	action, err := swapAction(sig, nil)
	if onMIPS() { // the flags come first
		return action[1], err
	}
	return action[0], err
}

// UseDefault gives sig its default action until undo is called. It returns nil
// if it cannot.
func UseDefault(sig syscall.Signal) (undo func()) {
	old, err := swapAction(sig, new(sigaction))
	if err != nil {
		return nil
	}
	return func() { _, _ = swapAction(sig, &old) }
}
