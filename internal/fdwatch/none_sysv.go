//go:build solaris || aix

package fdwatch

import "errors"

// Solaris and AIX have neither kind of set, so nothing is watched.

func newSet() (int, error) { return -1, errors.ErrUnsupported }

func add(int, int) bool { return false }

func holds(int, int) bool { return false }

func remove(int, int) {}
