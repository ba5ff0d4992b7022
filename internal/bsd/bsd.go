//go:build darwin || dragonfly || freebsd || netbsd || openbsd || linux

// Package bsd decides what the kernels of macOS and the BSDs are told. It makes
// no system call, and builds on Linux so that tests there reach it.
package bsd

import (
	"math"
	"strconv"

	"github.com/termios/termios/internal/cause"
	"golang.org/x/sys/unix"
)

const (
	tcsanow  = 0
	cignore  = 0x1
	disabled = 0xff
)

// Prepare adjusts settings for the kernel; soft is TCSASOFT.
//
// It drops PENDIN. The kernel raises that flag when a shell turns ICANON back on,
// so it is in the settings that a program saves. Sent back, it would have the
// kernel echo all pending input, such as half of a password.
func Prepare(k *unix.Termios, soft bool) {
	k.Lflag &^= unix.PENDIN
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

// KeepTypedInput asks the kernel to process pending input again if k turns ICANON
// on. All the kernels but FreeBSD's mean to do that by themselves, but they wake
// their readers too early, and a line that was typed ahead stays unreadable.
func KeepTypedInput(k, now *unix.Termios) {
	if k.Lflag&^now.Lflag&unix.ICANON != 0 {
		k.Lflag |= unix.PENDIN
	}
}

// CheckSpeed refuses a speed that the system goos cannot be given.
func CheckSpeed(goos string, speed uint32) error {
	highest := uint32(math.MaxUint32)
	switch goos {
	case "netbsd", "openbsd": // the kernel's field is signed
		highest = math.MaxInt32
	case "darwin", "ios", "freebsd":
		// Their drivers shift the rate left by up to 4 bits. If that overflows, the chip
		// runs at another rate, or FreeBSD's kernel divides by zero.
		highest = 100_000_000
	}
	if speed > highest {
		return cause.Unavailable("speed " + strconv.FormatUint(uint64(speed), 10) +
			", which is above " + strconv.FormatUint(uint64(highest), 10) + ",")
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
