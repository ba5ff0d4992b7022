package signals

import (
	"runtime"
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

// Interrupt runs call, and after a while keeps sending its thread the signal
// that the runtime itself uses for preemption. Just before the first, it runs
// prepare.
func Interrupt(after time.Duration, prepare func(), call func()) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	thread, over, quiet := unix.Gettid(), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(quiet)
		// Again and again, since the first may come before the system call.
		for prepare := sync.OnceFunc(prepare); ; after = time.Millisecond {
			select {
			case <-over:
				return
			case <-time.After(after):
				prepare()
				_ = unix.Tgkill(unix.Getpid(), thread, unix.SIGURG)
			}
		}
	}()
	call()
	close(over)
	<-quiet
}
