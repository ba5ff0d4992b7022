//go:build unix

package pty

import (
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

// This test is not parallel, because it stands in for another system's file.
func TestStepsOfASystemReplaceTheUsualOnes(t *testing.T) {
	defer func(own steps) { system = own }(system)

	system = steps{openPair: func() (_, _ *os.File, _ error) { return nil, nil, unix.EDOM }}
	if _, _, err := OpenPair(); err != unix.EDOM {
		t.Errorf("OpenPair: got error %v, want that of openPair", err)
	}

	system = steps{isBareMaster: func(fd int) bool { return fd == 7 }}
	if !IsBareMaster(7) || IsBareMaster(8) {
		t.Error("IsBareMaster does not give the answers of isBareMaster")
	}

	// Some systems create a master that is blocking and is not closed on exec, as this pipe is.
	var pipe [2]int
	if err := unix.Pipe(pipe[:]); err != nil {
		t.Fatal(err)
	}
	defer func() { _ = unix.Close(pipe[1]) }()
	system = steps{newMaster: func() (int, error) { return pipe[0], nil }}
	master, err := OpenMaster()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = master.Close() }()
	if flags, err := unix.FcntlInt(uintptr(pipe[0]), unix.F_GETFD, 0); err != nil || flags&unix.FD_CLOEXEC == 0 {
		t.Errorf("the master is not close-on-exec: %#x, %v", flags, err)
	}
	if flags, err := unix.FcntlInt(uintptr(pipe[0]), unix.F_GETFL, 0); err != nil || flags&unix.O_NONBLOCK == 0 {
		t.Errorf("the master is blocking: %#x, %v", flags, err)
	}
}
