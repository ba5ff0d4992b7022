//go:build linux

package main

import (
	"os"
	"unsafe"

	pkgterm "github.com/pkg/term/termios"
	"github.com/termios/termios"
	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// repeat makes a contender of one call, so that all in Go pay for the same loop.
func repeat(name string, call func() error) contender {
	return contender{name, func(n int) error {
		for range n {
			// The runtime's signals interrupt the drains that do not retry.
			if err := call(); err != nil && err != unix.EINTR {
				return err
			}
		}
		return nil
	}}
}

func result(_, _ uintptr, errno unix.Errno) error {
	if errno != 0 {
		return errno
	}
	return nil
}

func ioctlJobs(file *os.File) []job {
	fd, ufd := int(file.Fd()), file.Fd()
	libc := func(run func(fd, n int) error) contender {
		return contender{"C library", func(n int) error { return run(fd, n) }}
	}
	var k unix.Termios
	bareGet := func() error {
		return result(unix.Syscall(unix.SYS_IOCTL, ufd, unix.TCGETS, uintptr(unsafe.Pointer(&k))))
	}
	bareSet := func() error {
		return result(unix.Syscall(unix.SYS_IOCTL, ufd, unix.TCSETS, uintptr(unsafe.Pointer(&k))))
	}
	check(bareGet())
	t, err := termios.GetAttr(fd)
	check(err)
	state, err := term.GetState(fd)
	check(err)
	rawSettings := t
	rawSettings.MakeRaw()
	rawK, err := rawSettings.Unix()
	check(err)

	return []job{
		{"get", quickBatch, []contender{
			repeat("bare ioctl", bareGet),
			repeat("termios, number", func() (err error) { t, err = termios.GetAttr(fd); return err }),
			repeat("termios, *os.File", func() (err error) { t, err = termios.GetAttr(file); return err }),
			repeat("x/term", func() (err error) { state, err = term.GetState(fd); return err }),
			repeat("pkg/term", func() error { return pkgterm.Tcgetattr(ufd, &k) }),
			libc(libcGet),
		}},
		{"set", quickBatch, []contender{
			repeat("bare ioctl", bareSet),
			repeat("termios, number", func() error { return termios.SetAttr(fd, termios.TCSANOW, t) }),
			repeat("termios, *os.File", func() error { return termios.SetAttr(file, termios.TCSANOW, t) }),
			repeat("x/term", func() error { return term.Restore(fd, state) }),
			repeat("pkg/term", func() error { return pkgterm.Tcsetattr(ufd, pkgterm.TCSANOW, &k) }),
			libc(libcSet),
		}},
		{"raw mode and restore", quickBatch, []contender{
			repeat("bare ioctl", func() error {
				return first(bareGet(),
					result(unix.Syscall(unix.SYS_IOCTL, ufd, unix.TCSETS, uintptr(unsafe.Pointer(&rawK)))), bareSet())
			}),
			repeat("termios, get and set", func() error {
				saved, err := termios.GetAttr(fd)
				raw := saved
				raw.MakeRaw()
				return first(err, termios.SetAttr(fd, termios.TCSANOW, raw), termios.SetAttr(fd, termios.TCSANOW, saved))
			}),
			repeat("termios, Enter on a number", func() error {
				mode, err := termios.Enter(fd, termios.Cfmakeraw)
				return first(err, mode.Restore(), nil)
			}),
			repeat("termios, Enter on a file", func() error {
				mode, err := termios.Enter(file, termios.Cfmakeraw)
				return first(err, mode.Restore(), nil)
			}),
			repeat("x/term", func() error {
				saved, err := term.MakeRaw(fd)
				return first(err, term.Restore(fd, saved), nil)
			}),
			repeat("pkg/term", func() error {
				var saved unix.Termios
				err := pkgterm.Tcgetattr(ufd, &saved)
				raw := saved
				pkgterm.Cfmakeraw(&raw)
				return first(err, pkgterm.Tcsetattr(ufd, pkgterm.TCSANOW, &raw), pkgterm.Tcsetattr(ufd, pkgterm.TCSANOW, &saved))
			}),
			libc(libcRaw),
		}},
		{"drain", quickBatch, []contender{
			repeat("bare ioctl", func() error { return result(unix.Syscall(unix.SYS_IOCTL, ufd, unix.TCSBRK, 1)) }),
			repeat("termios, number", func() error { return termios.Drain(fd) }),
			repeat("termios, *os.File", func() error { return termios.Drain(file) }),
			repeat("pkg/term", func() error { return pkgterm.Tcdrain(ufd) }),
			libc(libcDrain),
		}},
	}
}

// first returns the first error, at a cost too small to show.
func first(a, b, c error) error {
	switch {
	case a != nil:
		return a
	case b != nil:
		return b
	}
	return c
}
