package pty

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"
)

// Only the file system of the master matters here, so other files stand in for one:
// a slave for a master on devpts, and a pipe for one that came from /dev/ptmx.
func TestPathOnAnotherMountIsNotOpened(t *testing.T) {
	t.Parallel()
	master, slave, pairErr := OpenPair()
	pipe, otherEnd, pipeErr := os.Pipe()
	elsewhere := filepath.Join(t.TempDir(), "file")
	if err := errors.Join(pairErr, pipeErr, os.WriteFile(elsewhere, nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	defer func() { _, _, _, _ = master.Close(), slave.Close(), pipe.Close(), otherEnd.Close() }()

	for _, c := range []struct {
		master        *os.File
		path          string
		refusal, want error
	}{
		{slave, slave.Name(), unix.ENOTTY, nil},
		{slave, slave.Name(), unix.ENODEV, nil},
		{slave, elsewhere, unix.ENOTTY, unix.ENODEV},
		{slave, elsewhere + "-missing", unix.ENOTTY, unix.ENODEV},
		{pipe, slave.Name(), unix.ENOTTY, nil},
		{pipe, slave.Name(), unix.ENODEV, unix.ENODEV},
	} {
		f, err := openWithoutPeer(int(c.master.Fd()), c.path, c.refusal)
		if !errors.Is(err, c.want) {
			t.Errorf("%s for %s after %q: got error %v, want %v", c.path, c.master.Name(), c.refusal, err, c.want)
		}
		if err == nil {
			_ = f.Close()
		}
	}
}
