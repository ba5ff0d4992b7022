//go:build unix

// Package cause makes errors that say in words what went wrong, and match the
// standard errors that a program would test for.
package cause

import (
	"errors"
	"fmt"
	"runtime"
	"syscall"
)

type causeError struct {
	text    string
	matches []error
}

func (e *causeError) Error() string   { return e.text }
func (e *causeError) Unwrap() []error { return e.matches }

// New returns an error that reads as text and matches the given errors.
func New(text string, matches ...error) error { return &causeError{text, matches} }

// Invalid refuses an argument. Get and set use it, and so link no Sprintf.
func Invalid(text string) error { return New(text, syscall.EINVAL) }

// Invalidf is Invalid with formatting.
func Invalidf(format string, args ...any) error { return Invalid(fmt.Sprintf(format, args...)) }

// Unavailable refuses what another OS would take.
func Unavailable(what string) error {
	return New(what+" is not supported on "+runtime.GOOS, errors.ErrUnsupported, syscall.EINVAL)
}

// Unsupported reports that a terminal lacks a feature; errno is how it said so.
func Unsupported(feature string, errno error) error {
	return New("this terminal does not support "+feature, errors.ErrUnsupported, errno)
}
