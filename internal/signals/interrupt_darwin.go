package signals

import (
	"syscall"
	_ "unsafe" // for go:linkname
)

// On macOS only the C library can name a thread, and x/sys wraps neither function
// that this file needs. They are imported the way that x/sys imports its own.

//go:cgo_import_dynamic libc_pthread_self pthread_self "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libc_pthread_kill pthread_kill "/usr/lib/libSystem.B.dylib"

// interrupt_darwin.s sets these to the functions' addresses.
var pthreadSelf, pthreadKill uintptr

//go:linkname callC syscall.rawSyscall
func callC(function, a1, a2, a3 uintptr) (r1, r2 uintptr, err syscall.Errno)

func currentThread() uintptr {
	thread, _, _ := callC(pthreadSelf, 0, 0, 0)
	return thread
}

func signalThread(thread uintptr, sig syscall.Signal) {
	_, _, _ = callC(pthreadKill, thread, uintptr(sig), 0)
}
