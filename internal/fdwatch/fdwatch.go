//go:build unix

// Package fdwatch notices that a descriptor number has been closed, even if it
// has been opened again since. fstat cannot: a new pty takes over the device
// and inode numbers of an old one.
//
// The number is put in an epoll or kqueue set on which nobody waits. That keeps
// nothing open, and the entry is lost with the file. The set exists only while
// a number is watched.
package fdwatch

import (
	"sync"
	"syscall"
)

// A Watch is kept on one number. A nil Watch notices nothing.
type Watch struct {
	fd    int
	users int
}

var (
	mu      sync.Mutex
	set     int            // open while watches is not nil
	watches map[int]*Watch // the newest for each number
)

// Start watches fd. It returns nil if the system cannot.
func Start(fd int) *Watch {
	mu.Lock()
	defer mu.Unlock()
	w := watches[fd]
	if w == nil || !holds(set, fd) {
		if w = newWatch(fd); w == nil {
			return nil
		}
	}
	w.users++
	return w
}

func newWatch(fd int) *Watch {
	if watches == nil {
		created, err := newSet()
		if err != nil {
			return nil
		}
		set, watches = created, map[int]*Watch{}
	}
	if !add(set, fd) {
		forget(fd)
		return nil
	}
	watches[fd] = &Watch{fd: fd}
	return watches[fd]
}

// Closed reports whether the number has been closed since Start.
func (w *Watch) Closed() bool {
	if w == nil {
		return false
	}
	mu.Lock()
	defer mu.Unlock()
	return watches[w.fd] != w || !holds(set, w.fd)
}

// Stop undoes one Start.
func (w *Watch) Stop() {
	if w == nil {
		return
	}
	mu.Lock()
	defer mu.Unlock()
	if w.users--; w.users == 0 && watches[w.fd] == w {
		forget(w.fd)
	}
}

func forget(fd int) {
	if delete(watches, fd); len(watches) > 0 {
		remove(set, fd)
		return
	}
	_ = syscall.Close(set)
	watches = nil
}
