//go:build unix

package termios

import (
	"io/fs"
	"os"
	"strconv"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/tty"
)

// A Descriptor is an open terminal, given as a file or as a file descriptor number.
//
// Pass the file itself if you have one, rather than the result of [os.File.Fd], which
// may switch off the file's deadlines. A file also cannot be closed in the middle of a
// call, and errors carry its name. A nil file gives an error that matches
// [os.ErrInvalid], EINVAL and EBADF.
//
// For a type that wraps a file or a number, see docs/migrating.md.
type Descriptor interface {
	int | uintptr | *os.File
}

// handleOf returns d without its type parameter.
func handleOf[D Descriptor](d D) tty.Handle {
	// Unlike a type switch, these compare without loading the type's hash.
	if n, ok := any(d).(int); ok {
		return tty.Handle{Number: n}
	}
	if n, ok := any(d).(uintptr); ok {
		return tty.Handle{Number: int(n)}
	}
	return tty.FileHandle(any(d).(*os.File))
}

// request runs call on h's file descriptor, and reports a failure as the operation op.
func request(h tty.Handle, op string, call func(fd int) error) error {
	return wrapError(h, op, h.Use(call))
}

// requestWithArg is request for a call with an argument. Before Go 1.26 any closure that
// is passed to request is allocated, so requestWithArg and query make theirs only for a file.
func requestWithArg[A any](h tty.Handle, op string, arg A, call func(fd int, arg A) error) error {
	if h.HasNumber() {
		return wrapError(h, op, call(h.Number, arg))
	}
	return request(h, op, func(fd int) error { return call(fd, arg) })
}

// query is request for a call with a result, which is zero on failure.
//
// Do not pass a Termios through query or requestWithArg. That would link its String method,
// and so triple what this package adds to a program.
func query[T any](h tty.Handle, op string, call func(fd int) (T, error)) (result T, err error) {
	if h.HasNumber() {
		result, err = call(h.Number)
	} else {
		var got T
		err = h.Use(func(fd int) (err error) { got, err = call(fd); return err })
		result = got
	}
	if err != nil {
		return *new(T), pathError(h, op, err)
	}
	return result, nil
}

// wrapError is pathError for an error that may be nil.
func wrapError(h tty.Handle, op string, err error) error {
	if err != nil {
		err = pathError(h, op, err)
	}
	return err
}

// pathError gives err the form that every call on a descriptor returns.
func pathError(h tty.Handle, op string, err error) error {
	name := "<nil>"
	if h.HasFile() {
		name = h.File.Name()
	} else if !h.IsFile {
		name = "fd " + strconv.Itoa(h.Number)
	}
	return &fs.PathError{Op: op, Path: name, Err: h.NormalizeError(err)}
}

func errNilContext() error { return cause.Invalid("nil context") }
