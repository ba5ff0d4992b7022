package signals

import "golang.org/x/sys/unix"

func currentThread() int { return unix.Gettid() }

func signalThread(thread int, sig unix.Signal) { _ = unix.Tgkill(unix.Getpid(), thread, sig) }
