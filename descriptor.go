//go:build unix

package termios

import (
	"io/fs"
	"math"
	"os"
	"strconv"
	"syscall"
)

// A Descriptor is an open terminal, as a file or as a number.
//
// Prefer the file. It keeps its deadlines, which [os.File.Fd] may switch off,
// it cannot be closed in the middle of a call, and errors carry its name. A nil
// file gives an error that matches [os.ErrInvalid], EINVAL and EBADF.
type Descriptor interface {
	int | uintptr | *os.File
}

// A handle is a Descriptor without the type parameter.
type handle struct {
	file   *os.File
	number int
	isFile bool
}

func handleOf[D Descriptor](d D) handle {
	switch d := any(d).(type) {
	case int:
		return handle{number: d}
	case uintptr:
		return handle{number: int(d)}
	}
	return handle{file: any(d).(*os.File), isFile: true}
}

// do runs call on h's descriptor and reports a failure as the operation op.
func (h handle) do(op string, call func(fd int) error) error {
	if err := h.use(call); err != nil {
		return h.fail(op, err)
	}
	return nil
}

// query is do for a call with a result, which is zero on failure.
func query[T any](h handle, op string, call func(fd int) (T, error)) (T, error) {
	var result T
	err := h.do(op, func(fd int) error {
		v, err := call(fd)
		if err == nil {
			result = v
		}
		return err
	})
	return result, err
}

// use runs call on h's descriptor. It allocates nothing, even when it fails.
func (h handle) use(call func(fd int) error) error {
	if h.isFile {
		return useFile(h.file, call)
	}
	// The kernel would cut a larger number down to some other descriptor.
	if uint(h.number) > math.MaxInt32 {
		return syscall.EBADF
	}
	return call(h.number)
}

func useFile(f *os.File, call func(fd int) error) error {
	if f == nil || *f == (os.File{}) {
		return errNilFile
	}
	conn, err := f.SyscallConn()
	if err != nil {
		return err
	}
	// Control fails only on a closed file, but with an error private to os.
	if conn.Control(func(fd uintptr) { err = call(int(fd)) }) != nil {
		return os.ErrClosed
	}
	return err
}

// fail gives err the form that every call on a descriptor returns.
func (h handle) fail(op string, err error) error {
	if meansNoTerminal(err) && meansNoTerminal(h.use(probe)) {
		err = syscall.ENOTTY
	}
	return &fs.PathError{Op: op, Path: h.name(), Err: err}
}

func (h handle) name() string {
	switch {
	case !h.isFile:
		return "fd " + strconv.Itoa(h.number)
	case h.file == nil || *h.file == (os.File{}):
		return "<nil>"
	}
	return h.file.Name()
}
