//go:build unix

package termios

import (
	"io/fs"
	"math"
	"os"
	"strconv"
	"syscall"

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

// A handle is a Descriptor without the type parameter.
type handle struct {
	file   *os.File
	number int // -1 for a file
	isFile bool
}

func handleOf[D Descriptor](d D) handle {
	// Unlike a type switch, these compare without loading the type's hash.
	if n, ok := any(d).(int); ok {
		return handle{number: n}
	}
	if n, ok := any(d).(uintptr); ok {
		return handle{number: int(n)}
	}
	return handle{file: any(d).(*os.File), number: -1, isFile: true}
}

// direct reports whether h.number can go to the kernel as it is. A larger one
// would be cut down to some other descriptor.
func (h handle) direct() bool { return uint(h.number) <= math.MaxInt32 }

// do runs call on h's descriptor and reports a failure as the operation op.
func (h handle) do(op string, call func(fd int) error) error {
	return h.report(op, h.use(call))
}

func (h handle) report(op string, err error) error {
	if err != nil {
		err = h.fail(op, err)
	}
	return err
}

// doWith is do for a call with an argument. Before Go 1.26 any closure that is passed
// to do is allocated, so doWith and query make theirs only for a file.
func doWith[A any](h handle, op string, arg A, call func(fd int, arg A) error) error {
	if h.direct() {
		return h.report(op, call(h.number, arg))
	}
	return h.do(op, func(fd int) error { return call(fd, arg) })
}

// query is do for a call with a result, which is zero on failure.
func query[T any](h handle, op string, call func(fd int) (T, error)) (result T, err error) {
	if h.direct() {
		result, err = call(h.number)
	} else {
		var got T
		err = h.use(func(fd int) (err error) { got, err = call(fd); return err })
		result = got
	}
	if err != nil {
		return *new(T), h.fail(op, err)
	}
	return result, nil
}

// use runs call on h's descriptor, and returns its error as it is.
func (h handle) use(call func(fd int) error) error {
	switch {
	case h.direct():
		return call(h.number)
	case !h.isNil():
		return tty.Control(h.file, call)
	}
	return h.errInvalid()
}

// errInvalid is the error for a nil file or a number out of range.
func (h handle) errInvalid() error {
	if h.isFile {
		return errNilFile{}
	}
	return syscall.EBADF
}

// fail gives err the form that every call on a descriptor returns.
func (h handle) fail(op string, err error) error {
	if tty.MeansNoTerminal(err) && tty.MeansNoTerminal(h.use(tty.Probe)) {
		err = syscall.ENOTTY
	}
	return &fs.PathError{Op: op, Path: h.name(), Err: err}
}

func (h handle) name() string {
	switch {
	case !h.isFile:
		return "fd " + strconv.Itoa(h.number)
	case h.isNil():
		return "<nil>"
	}
	return h.file.Name()
}

// isNil reports whether h has no file. The zero os.File, whose methods panic, is none.
func (h handle) isNil() bool { return h.file == nil || *h.file == (os.File{}) }

// errNilFile is a type, so that it needs no allocation at start-up or later.
type errNilFile struct{}

func (errNilFile) Error() string   { return "nil file" }
func (errNilFile) Unwrap() []error { return []error{os.ErrInvalid, syscall.EINVAL, syscall.EBADF} }
