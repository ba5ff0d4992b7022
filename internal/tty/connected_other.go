//go:build unix && !linux && !dragonfly

package tty

import "golang.org/x/sys/unix"

// Connected fails if fd is no terminal, or after a hangup. NetBSD and its kin then
// go on answering requests, so it also polls.
func Connected(fd int) error {
	if err := Probe(fd); err != nil {
		return err
	}
	state := []unix.PollFd{{Fd: int32(fd), Events: unix.POLLHUP}}
	if _, err := unix.Poll(state, 0); err == nil && state[0].Revents&unix.POLLHUP != 0 {
		return unix.EIO
	}
	return nil
}
