//go:build unix

package termios

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"syscall"
)

// A causeError says in words what went wrong, and matches the standard errors
// that a program would test for.
type causeError struct {
	text    string
	matches []error
}

func (e *causeError) Error() string   { return e.text }
func (e *causeError) Unwrap() []error { return e.matches }

var (
	errNilFile    error = &causeError{"nil file", []error{os.ErrInvalid, syscall.EINVAL, syscall.EBADF}}
	errNilTermios       = invalidf("nil *Termios")
)

// invalidf refuses an argument.
func invalidf(format string, args ...any) error {
	return &causeError{fmt.Sprintf(format, args...), []error{syscall.EINVAL}}
}

// unavailable refuses an argument that another OS would take.
func unavailable(what string) error {
	return &causeError{
		what + " is not supported on " + runtime.GOOS,
		[]error{errors.ErrUnsupported, syscall.EINVAL},
	}
}

// unsupported reports that a terminal lacks a feature; cause is how it said so.
func unsupported(feature string, cause error) error {
	return &causeError{"this terminal does not support " + feature, []error{errors.ErrUnsupported, cause}}
}

// optional interprets the result of a request that not every driver has.
func optional(fd int, feature string, err error) error {
	if isUnknownRequest(err) && probe(fd) == nil {
		return unsupported(feature, err)
	}
	return err
}

// isUnknownRequest reports whether err is one of the ways in which drivers turn
// down an ioctl that they do not know. Only a bare errno counts: this package's
// own refusals match EINVAL too.
func isUnknownRequest(err error) bool {
	switch err {
	case syscall.ENOTTY, syscall.EINVAL, syscall.ENOSYS, syscall.EOPNOTSUPP:
		return true
	}
	return false
}

// meansNoTerminal reports whether err is one of the errnos that sockets and
// other devices give in place of ENOTTY.
func meansNoTerminal(err error) bool { return isUnknownRequest(err) || err == syscall.ENODEV }
