package tty

import (
	"context"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A stream serves one terminal request at a time, so TCFLSH would wait behind a
// drain. The stream's own requests avoid that.

// DrainUntil is [Drain] that ends within a second of ctx. I_STR sends the request
// with a timeout, which counts in whole seconds.
func DrainUntil(ctx context.Context, fd int) error {
	for {
		noBreak := int32(1)
		request := unix.Strioctl{Cmd: unix.TCSBRK, Timout: 1, Len: 4, Dp: (*int8)(unsafe.Pointer(&noBreak))}
		_, err := unix.IoctlSetStrioctlRetInt(fd, unix.I_STR, &request)
		if err != unix.ETIME && err != unix.EINTR || ctx.Err() != nil {
			return err
		}
	}
}

const afterFlush = Discarded

func flushOutput(fd int) error {
	const iFlush, flushWrite = 0x5305, 2 // I_FLUSH and FLUSHW, which x/sys lacks
	return IoctlValue(fd, iFlush, flushWrite)
}
