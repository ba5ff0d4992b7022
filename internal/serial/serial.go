//go:build unix

// Package serial has the procedures that wait for a serial port: for its output, its
// modem lines, a break, its lock, and its close. Each procedure has a file, and makes
// its requests through package tty.
package serial

import (
	"context"
	"time"
)

// grace is how long a procedure gets to finish once its context is done.
const grace = 150 * time.Millisecond

// within returns the result of call. If call still runs so long after ctx is done,
// within returns ctx.Err() and leaves it running. Any request can be held up in
// the kernel, by a device that does not answer or by another goroutine's drain.
func within(ctx context.Context, extra time.Duration, call func() error) error {
	if ctx.Done() == nil {
		return call()
	}
	result := make(chan error, 1)
	go func() { result <- call() }()
	select {
	case err := <-result:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-result:
		return err
	case <-time.After(extra):
		return ctx.Err()
	}
}

// atMost is within for a plain time limit. The error is context.Canceled if call still runs.
func atMost(limit time.Duration, call func() error) error {
	done, cancel := context.WithCancel(context.Background())
	cancel()
	return within(done, limit, call)
}
