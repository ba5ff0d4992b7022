//go:build unix

// Package signals does what os/signal cannot: it blocks signals for one call,
// tells what the kernel would do with one, and interrupts a thread that waits in the
// kernel. Signal numbers are below 33.
package signals

import (
	"context"
	"os/signal"
	"runtime"
	"sync/atomic"
	"syscall"
	"time"
)

// A Set holds signals, a bit for each.
type Set uint32

// Of returns the set that holds sig alone.
func Of(sig syscall.Signal) Set { return 1 << (sig - 1) }

// Block runs call on a thread that blocks the signals in set. On a system where
// pure Go cannot block signals, call still runs, with blocked set to false.
func Block(set Set, call func(blocked bool) error) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	before, err := changeMask(block, set)
	if err == nil {
		defer func() { _, _ = changeMask(unblock, set&^before) }() // cannot fail if blocking worked
	}
	return call(err == nil)
}

// An Action is what the process does with a signal.
type Action int

// The actions.
const (
	Unknown Action = iota // the system does not tell
	Default
	Ignored // or blocked
	Caught  // as it is for good once signal.Notify has named it
)

// ActionOf asks the kernel for sig's action. signal.Ignored is not enough, since
// it misses a job-control signal that the process inherited as ignored.
func ActionOf(sig syscall.Signal) Action {
	const sigDfl, sigIgn = 0, 1
	handler, err := handlerOf(sig)
	blocked, _ := changeMask(block, 0)
	switch {
	case signal.Ignored(sig) || handler == sigIgn || blocked&Of(sig) != 0:
		return Ignored
	case err != nil:
		return Unknown
	case handler == sigDfl:
		return Default
	}
	return Caught
}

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
