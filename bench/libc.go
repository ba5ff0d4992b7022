//go:build linux

package main

/*
#include <errno.h>
#include <termios.h>

static int get(int fd, int n) {
	struct termios t;
	int failed = 0;
	while (n--)
		failed |= tcgetattr(fd, &t);
	return failed;
}

static int set(int fd, int n) {
	struct termios t;
	int failed = tcgetattr(fd, &t);
	while (n--)
		failed |= tcsetattr(fd, TCSANOW, &t);
	return failed;
}

static int raw(int fd, int n) {
	int failed = 0;
	while (n--) {
		struct termios saved, t;
		failed |= tcgetattr(fd, &saved);
		t = saved;
		cfmakeraw(&t);
		failed |= tcsetattr(fd, TCSANOW, &t);
		failed |= tcsetattr(fd, TCSANOW, &saved);
	}
	return failed;
}

static int drain(int fd, int n) {
	int failed = 0;
	while (n--)
		failed |= tcdrain(fd) && errno != EINTR;
	return failed;
}
*/
import "C"

import "errors"

// The loops are in C, so that the C library is not charged for cgo.

func libcGet(fd, n int) error   { return libcResult(C.get(C.int(fd), C.int(n))) }
func libcSet(fd, n int) error   { return libcResult(C.set(C.int(fd), C.int(n))) }
func libcRaw(fd, n int) error   { return libcResult(C.raw(C.int(fd), C.int(n))) }
func libcDrain(fd, n int) error { return libcResult(C.drain(C.int(fd), C.int(n))) }

func libcResult(failed C.int) error {
	if failed != 0 {
		return errors.New("a call of the C library failed")
	}
	return nil
}
