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

func handlerOf(sig syscall.Signal) (uintptr, error) {
	setSize, handlerIndex := uintptr(8), 0
	if strings.HasPrefix(runtime.GOARCH, "mips") { // more signals, and the flags come first
		setSize, handlerIndex = 16, 1
	}
	var action [8]uintptr // room for the kernel's structure on every architecture
	_, _, errno := unix.RawSyscall6(unix.SYS_RT_SIGACTION, uintptr(sig), 0, uintptr(unsafe.Pointer(&action)), setSize, 0, 0)
	if errno != 0 {
		return 0, errno
	}
	return action[handlerIndex], nil
}

const canSignalThread = true

func currentThread() int { return unix.Gettid() }

func signalThread(thread int, sig unix.Signal) { _ = unix.Tgkill(unix.Getpid(), thread, sig) }
