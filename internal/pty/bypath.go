//go:build unix && !linux && !solaris

package pty

import "os"

func openSlave(_ int, path string) (*os.File, error) { return openByPath(path) }
