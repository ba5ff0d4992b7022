//go:build unix

package signals

import (
	"context"
	"runtime"
	"sync/atomic"
	"syscall"
	"time"
)

// interruption is the signal with which the Go runtime preempts goroutines. Any
// handler for it in a Go program therefore expects it at any time.
const interruption = syscall.SIGURG

// CanInterrupt reports whether [Interrupt] has a signal to send. It has one only on
// Linux and macOS, and not after signal.Ignore without arguments.
func CanInterrupt() bool { return canSignalThread && ActionOf(interruption) == Caught }

// Interrupt runs call, which waits in the kernel. Once ctx is done, Interrupt
// signals the thread until call returns, and reports whether it had to. The
// caller should check [CanInterrupt] first: without a signal, call waits on.
func Interrupt(ctx context.Context, call func()) (interrupted bool) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	thread := currentThread()
	var returned atomic.Bool
	signalled := make(chan bool, 1)
	stop := context.AfterFunc(ctx, func() {
		sent := false
		// One signal is not enough, because it may arrive before the system call.
		for ; !returned.Load() && CanInterrupt(); time.Sleep(time.Millisecond) {
			signalThread(thread, interruption)
			sent = true
		}
		signalled <- sent
	})
	call()
	returned.Store(true)
	return !stop() && <-signalled
}
