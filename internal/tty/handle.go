//go:build unix

package tty

import (
	"math"
	"os"
	"syscall"
)

// A Handle is a terminal as the caller gave it: a file, or a file descriptor number.
type Handle struct {
	File   *os.File
	Number int // -1 for a file
	IsFile bool
}

// FileHandle returns the handle of f, which may be nil.
func FileHandle(f *os.File) Handle { return Handle{File: f, Number: -1, IsFile: true} }

// HasNumber reports whether h.Number can go to the kernel as it is. The kernel would
// cut a larger number down to that of some other file.
func (h Handle) HasNumber() bool { return uint(h.Number) <= math.MaxInt32 }

// HasFile reports whether h holds a file. The zero os.File, whose methods panic, is none.
func (h Handle) HasFile() bool { return h.File != nil && *h.File != (os.File{}) }

// Use runs call on h's file descriptor, and returns its error.
func (h Handle) Use(call func(fd int) error) error {
	switch {
	case h.HasNumber():
		return call(h.Number)
	case h.HasFile():
		return Control(h.File, call)
	}
	return h.ErrInvalid()
}

// ErrInvalid returns the error for a handle that has neither a number nor a file.
func (h Handle) ErrInvalid() error {
	if h.IsFile {
		return errNilFile{}
	}
	return syscall.EBADF
}

// errNilFile is a type, so that it needs no allocation at start-up or later.
type errNilFile struct{}

func (errNilFile) Error() string   { return "nil file" }
func (errNilFile) Unwrap() []error { return []error{os.ErrInvalid, syscall.EINVAL, syscall.EBADF} }

// NormalizeError returns ENOTTY if h is no terminal and err is one of the ways to say
// so. Otherwise it returns err.
func (h Handle) NormalizeError(err error) error {
	if MeansNoTerminal(err) && MeansNoTerminal(h.Use(Probe)) {
		return syscall.ENOTTY
	}
	return err
}

// Control runs call on f's file descriptor, which stays open meanwhile. From Go
// 1.26 on it allocates nothing, because the compiler sees through SyscallConn.
func Control(f *os.File, call func(fd int) error) error {
	conn, err := f.SyscallConn()
	// conn.Control fails only on a closed file, but with an error private to os.
	if err == nil && conn.Control(func(fd uintptr) { err = call(int(fd)) }) != nil {
		return os.ErrClosed
	}
	return err
}
