package termios_test

import (
	"unsafe"

	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/tty"
	"golang.org/x/sys/unix"
)

// refuseTermios2 makes the calling thread's termios2 requests fail with errno.
func refuseTermios2(errno uint32) { refuseRequests(tty.GetTermios2, tty.SetTermios2, errno, 0) }

// refuseRequests makes two ioctls fail with errno; flags are those of seccomp.
func refuseRequests(first, second, errno uint32, flags uintptr) {
	requestOffset := uint32(24) // the low half of seccomp_data.args[1]
	if one := uint16(1); *(*byte)(unsafe.Pointer(&one)) == 0 {
		requestOffset += 4
	}
	const load, ifEqual, ret = unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, unix.BPF_JMP | unix.BPF_JEQ, unix.BPF_RET
	filter := []unix.SockFilter{
		{Code: load},
		{Code: ifEqual, K: unix.SYS_IOCTL, Jf: 4},
		{Code: load, K: requestOffset},
		{Code: ifEqual, K: first, Jt: 1},
		{Code: ifEqual, K: second, Jf: 1},
		{Code: ret, K: unix.SECCOMP_RET_ERRNO | errno},
		{Code: ret, K: unix.SECCOMP_RET_ALLOW},
	}
	program := unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	MustDo(unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0))
	if _, _, errno := unix.Syscall(unix.SYS_SECCOMP, unix.SECCOMP_SET_MODE_FILTER, flags, uintptr(unsafe.Pointer(&program))); errno != 0 {
		MustDo(errno)
	}
}
