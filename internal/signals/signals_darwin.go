package signals

import (
	"syscall"
	"unsafe"
)

// Apple supports system calls only through its C library, and x/sys wraps none of
// the functions that this file needs. They are imported the way that x/sys imports its own.

//go:cgo_import_dynamic libc_pthread_self pthread_self "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libc_pthread_kill pthread_kill "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libc_pthread_sigmask pthread_sigmask "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libc_sigaction sigaction "/usr/lib/libSystem.B.dylib"

// signals_darwin.s sets these to the functions' addresses.
var pthreadSelf, pthreadKill, pthreadSigmask, sigaction uintptr

//go:linkname callC syscall.rawSyscall
func callC(function, a1, a2, a3 uintptr) (r1, r2 uintptr, err syscall.Errno)

const block, unblock = 1, 2

func changeMask(how uintptr, set Set) (before Set, err error) {
	result, _, _ := callC(pthreadSigmask, how, uintptr(unsafe.Pointer(&set)), uintptr(unsafe.Pointer(&before)))
	if errno := syscall.Errno(uint32(result)); errno != 0 { // the result is the errno, as a C int
		return 0, errno
	}
	return before, nil
}

func handlerOf(sig syscall.Signal) (uintptr, error) {
	var action [2]uintptr // the handler, and then the mask and the flags
	if _, _, errno := callC(sigaction, uintptr(sig), 0, uintptr(unsafe.Pointer(&action))); errno != 0 {
		return 0, errno
	}
	return action[0], nil
}

const canSignalThread = true

func currentThread() uintptr {
	thread, _, _ := callC(pthreadSelf, 0, 0, 0)
	return thread
}

func signalThread(thread uintptr, sig syscall.Signal) {
	_, _, _ = callC(pthreadKill, thread, uintptr(sig), 0)
}
