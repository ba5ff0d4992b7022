//go:build unix

package testenv

import (
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// Check ends the test on an error.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Equal compares a value.
func Equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

// WantError checks that err matches every target.
func WantError(t testing.TB, what string, err error, targets ...error) {
	t.Helper()
	for _, target := range targets {
		if !errors.Is(err, target) {
			t.Errorf("%s: got error %v, want one that matches %q", what, err, target)
		}
	}
}

// WantRefusal checks that err refuses an argument and names the cause.
func WantRefusal(t testing.TB, err error, cause string) {
	t.Helper()
	if !errors.Is(err, unix.EINVAL) || !strings.Contains(err.Error(), cause) {
		t.Errorf("got error %v, want EINVAL with %q", err, cause)
	}
}

// ErrorOf drops a result.
func ErrorOf[T any](_ T, err error) error { return err }

// Eventually waits until a condition holds.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for end := time.Now().Add(Patience); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(end) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// Mostly checks that a try succeeds more often than not. It is for an outcome that a
// busy machine can spoil, but that wrong code could also produce by chance.
func Mostly(t testing.TB, what string, try func() bool) {
	t.Helper()
	MostOf(t, 15, what, try)
}

// MostOf is Mostly with a given number of tries, for those that are slow.
func MostOf(t testing.TB, tries int, what string, try func() bool) {
	t.Helper()
	majority := tries/2 + 1
	successes, failures := 0, 0
	for successes < majority {
		if try() {
			successes++
		} else if failures++; failures == majority {
			t.Fatalf("%s in only %d of %d tries", what, successes, successes+failures)
		}
	}
}

// Start runs call in the background.
func Start(call func() error) <-chan error {
	done := make(chan error, 1)
	go func() { done <- call() }()
	return done
}

// Await waits for a call that Start began.
func Await(t testing.TB, done <-chan error) error {
	t.Helper()
	select {
	case err := <-done:
		return err
	case <-time.After(Patience):
		t.Fatal("the call hangs")
		return nil
	}
}

// StillWaiting checks that a call has not returned after a Moment.
func StillWaiting(t testing.TB, done <-chan error) {
	t.Helper()
	select {
	case err := <-done:
		t.Fatalf("the call returned early, with %v", err)
	case <-time.After(Moment):
	}
}

// CloseWakes checks that blocked waits until f is closed, and no longer.
func CloseWakes(t testing.TB, f *os.File, blocked func() error) {
	t.Helper()
	Check(t, f.SetDeadline(time.Time{}))
	done := Start(blocked)
	StillWaiting(t, done)
	Check(t, Await(t, Start(f.Close)))
	WantError(t, "after Close", Await(t, done), os.ErrClosed)
}
