package pty

import "github.com/termios/termios/internal/cause"

// MasterPath is the device that makes masters.
const MasterPath = "/dev/ptc"

func newMaster() (int, error) { return -1, cause.Unavailable("openpty") }

func unlockSlave(int) (path string, err error) { return "", cause.Unavailable("ptsname") }
