package termios_test

import (
	"runtime"
	"testing"
	"unsafe"

	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// A seccomp filter refuses the requests that a sandbox does.

func inSandbox(t *testing.T, role string, args ...string) string {
	t.Helper()
	if Emulator != "" {
		t.Skip("qemu-user has no seccomp filters")
	}
	return Succeed(t, child(role, args...))
}

func imitate(sandbox string) {
	runtime.LockOSThread()
	if sandbox == "Android" {
		refuseRequests(unix.EACCES, allThreads, unix.TCSBRK, unix.TCXONC, unix.TIOCSERGETLSR, unix.TIOCSBRK, unix.TIOCGSID, unix.TIOCEXCL)
	} else {
		refuseRequests(unix.ENOTTY, allThreads, unix.TCSBRK, unix.TCXONC, unix.TIOCSERGETLSR, unix.TCFLSH, unix.TCSETSF, unix.TIOCOUTQ)
	}
}

// The flags of seccomp that say to whom a filter applies.
const thisThread, allThreads = 0, unix.SECCOMP_FILTER_FLAG_TSYNC

// refuseRequests makes some ioctls fail with errno.
func refuseRequests(errno unix.Errno, threads uintptr, requests ...uint32) {
	requestOffset := uint32(24) // the low half of seccomp_data.args[1]
	if one := uint16(1); *(*byte)(unsafe.Pointer(&one)) == 0 {
		requestOffset += 4
	}
	const load, ifEqual, ret = unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, unix.BPF_JMP | unix.BPF_JEQ, unix.BPF_RET
	filter := []unix.SockFilter{
		{Code: load},
		{Code: ifEqual, K: unix.SYS_IOCTL, Jf: uint8(1 + 2*len(requests))},
		{Code: load, K: requestOffset},
	}
	for _, request := range requests {
		filter = append(filter, unix.SockFilter{Code: ifEqual, K: request, Jf: 1}, unix.SockFilter{Code: ret, K: unix.SECCOMP_RET_ERRNO | uint32(errno)})
	}
	filter = append(filter, unix.SockFilter{Code: ret, K: unix.SECCOMP_RET_ALLOW})
	program := unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	MustDo(unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0))
	if _, _, errno := unix.Syscall(unix.SYS_SECCOMP, unix.SECCOMP_SET_MODE_FILTER, threads, uintptr(unsafe.Pointer(&program))); errno != 0 {
		MustDo(errno)
	}
}
