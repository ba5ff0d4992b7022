package job

import "golang.org/x/sys/unix"

// Controls reports whether fd is the process's controlling terminal. It cannot ask
// with TIOCGSID, for which pledge kills the process. TIOCGPGRP alone proves nothing,
// because a pty's master answers it too, and for root so does every terminal.
//
// Controls reports false while the foreground process group is another one whose
// leader has exited, because getsid cannot place such a group.
func Controls(fd int) bool {
	group, err := foregroundGroup(fd)
	if err != nil || group == 0 {
		return false
	}
	if group == ownGroup() {
		return true
	}
	session, err := unix.Getsid(group)
	return err == nil && session == Session()
}

// mayControl errs the other way, for callers that let the kernel decide.
func mayControl(fd int) bool {
	group, err := foregroundGroup(fd)
	return err == nil && group != 0
}
