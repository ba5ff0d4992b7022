//go:build darwin || dragonfly || freebsd || netbsd || openbsd || linux

// Package bsd decides what the kernels of macOS and the BSDs are told. It makes
// no system call, and builds on Linux so that tests there reach it.
package bsd

import (
	"fmt"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

const (
	cignore  = 0x1
	disabled = 0xff
)

// Prepare adjusts settings for the kernel; soft is TCSASOFT.
func Prepare(k *unix.Termios, soft bool) {
	switch {
	case soft:
		k.Cflag |= cignore
		k.Ispeed, k.Ospeed = 0, 0 // ignored, so they must not cause an error
	case k.Ospeed == 0:
		k.Ispeed = 0 // serial drivers refuse to hang up at unequal speeds
	case k.Ispeed == 0:
		k.Ispeed = k.Ospeed
	}
}

// KeepTypedInput asks for input to be read again if k turns ICANON on. All but
// FreeBSD mean to do that themselves, but wake their readers too early, and a
// line typed ahead stays unreadable. Asked for every time, it would echo a
// partial line again.
func KeepTypedInput(k, now *unix.Termios) {
	if k.Lflag&^now.Lflag&unix.ICANON != 0 {
		k.Lflag |= unix.PENDIN
	}
}

// CheckSpeedFits refuses a speed that a kernel field of type K cannot hold.
func CheckSpeedFits[K int32 | uint32 | uint64](speed uint32, _ K) error {
	if K(speed) < 0 {
		return cause.Unavailable(fmt.Sprintf("speed %d", speed))
	}
	return nil
}

// FlushBits returns the argument of TIOCFLUSH.
func FlushBits(queue int) int {
	const fread, fwrite = 1, 2
	switch queue {
	case unix.TCIFLUSH:
		return fread
	case unix.TCOFLUSH:
		return fwrite
	}
	return fread | fwrite
}

// FlowChar returns the character that asks the peer to stop, or to start.
func FlowChar(k *unix.Termios, stop bool) (char byte, enabled bool) {
	char = k.Cc[unix.VSTART]
	if stop {
		char = k.Cc[unix.VSTOP]
	}
	return char, char != disabled
}
