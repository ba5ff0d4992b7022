//go:build unix

package termios_test

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// The tests in this file measure the whole process, so none runs in parallel.

func noAllocations(t *testing.T, calls map[string]func() error) {
	t.Helper()
	for name, call := range calls {
		Check(t, call())
		Equal(t, "allocations in "+name, testing.AllocsPerRun(20, func() { _ = call() }), 0)
	}
}

// filesAreFree is false for compilers that cannot see through SyscallConn.
var filesAreFree = !slices.ContainsFunc([]string{"go1.24", "go1.25"}, func(old string) bool {
	return strings.HasPrefix(runtime.Version(), old)
})

func callsAllocateNothing[D termios.Descriptor](t *testing.T, terminal, pipe, closed D) {
	t.Helper()
	s := Must(termios.GetAttr(terminal))
	answer := func(d D, want bool) func() error {
		return func() error {
			if termios.IsTerminal(d) != want {
				return errors.New("IsTerminal is wrong")
			}
			return nil
		}
	}
	calls := map[string]func() error{
		"IsTerminal":        answer(terminal, true),
		"IsTerminal pipe":   answer(pipe, false),
		"IsTerminal closed": answer(closed, false),
		"C names on a local": func() error {
			var local termios.Termios
			return errors.Join(termios.Tcgetattr(terminal, &local), termios.Tcsetattr(terminal, termios.TCSANOW, &local))
		},
	}
	all := everyCall(terminal, s)
	for _, name := range []string{"GetAttr", "SetAttr", "SetAttr soft", "Drain", "Flush", "Flow", "InputQueued", "OutputQueued", "Tcgetwinsize"} {
		calls[name] = all[name]
	}
	if runtime.GOOS == "solaris" || runtime.GOOS == "illumos" { // which cannot count output
		delete(calls, "OutputQueued")
	}
	noAllocations(t, calls)
}

func TestCallsAllocateNothing(t *testing.T) {
	_, slave := OpenPTY(t)
	pipe, closed, err := os.Pipe()
	Check(t, errors.Join(err, closed.Close()))
	defer func() { Check(t, pipe.Close()) }()
	for _, speed := range []termios.Speed{9600, 74880} {
		if PTYKeeps(speed, speed) {
			Change(t, slave, Speeds(speed, speed))
			if filesAreFree {
				callsAllocateNothing(t, slave, pipe, closed)
			}
			callsAllocateNothing(t, Number(t, slave), Number(t, pipe), -1)
			callsAllocateNothing(t, uintptr(Number(t, slave)), uintptr(Number(t, pipe)), 1<<30)
		}
	}
}

func TestHelpersAllocateNothing(t *testing.T) {
	noAllocations(t, map[string]func() error{"the struct helpers": func() error {
		var s termios.Termios
		s.MakeSane()
		s.MakeCbreak()
		s.MakeRaw()
		k, err := s.Unix()
		s = termios.FromUnix(k)
		return errors.Join(err, s.SetSpeed(9600), termios.Cfsetispeed(&s, 300), termios.Cfsetospeed(&s, 300),
			s.SetFrame(s.Frame()), s.SetFlowControl(s.FlowControl()))
	}})
}

func collected() (m runtime.MemStats) {
	runtime.GC()
	runtime.ReadMemStats(&m)
	return m
}

func heapInUse() int { return int(collected().HeapAlloc) }

func memoryInUse() int {
	m := collected()
	return int(m.HeapAlloc + m.StackInuse)
}

// waitOnPTYs configures n ptys, has a Read wait on each, and returns what that
// took before it cleans up.
func waitOnPTYs(t *testing.T, n int) (threads, bytes int) {
	t.Helper()
	descriptors, goroutines, memory := OpenDescriptors(), runtime.NumGoroutine(), memoryInUse()
	var files []*os.File
	var started, ended sync.WaitGroup
	defer func() {
		for _, f := range files {
			Check(t, f.Close())
		}
		ended.Wait()
		Equal(t, "open descriptors", OpenDescriptors(), descriptors)
		Eventually(t, "the goroutines are gone", func() bool { return runtime.NumGoroutine() <= goroutines })
	}()
	for range n {
		master, slave, err := termios.OpenPTY()
		if errors.Is(err, unix.EMFILE) || errors.Is(err, unix.ENOSPC) {
			t.Skipf("this system's limits do not allow %d ptys: %v", n, err)
		}
		Check(t, err)
		files = append(files, slave, master)
		Change(t, slave, termios.Cfmakeraw)
		started.Add(1)
		ended.Add(1)
		go func() {
			defer ended.Done()
			started.Done()
			WantError(t, "the Read", ErrorOf(slave.Read(make([]byte, 1))), os.ErrClosed)
		}()
	}
	started.Wait()
	ExpectNothing(t, files[1]) // time for the last Read to settle
	return pprof.Lookup("threadcreate").Count(), memoryInUse() - memory
}

func TestWaitingReadsHoldNoThreads(t *testing.T) {
	LinuxOnly(t, "other systems allow fewer ptys by default")
	threads := pprof.Lookup("threadcreate").Count()
	for _, n := range []int{100, 1000} {
		nowThreads, bytes := waitOnPTYs(t, n)
		t.Logf("%d ptys: %d threads, %d bytes each", n, nowThreads, bytes/n)
		if nowThreads > threads+runtime.GOMAXPROCS(0)+10 || bytes/n > 32<<10 {
			t.Errorf("%d ptys took %d more threads and %d bytes each", n, nowThreads-threads, bytes/n)
		}
	}
}

// The runtime may start a thread for each processor at any time, and keeps its memory.
// So this test runs on one processor, and counts goroutines instead of their stacks.
func TestAbandonedModesAreFreed(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	abandon := func(rounds, atOnce int) {
		for range rounds {
			var files []*os.File
			for range atOnce {
				master, slave, err := termios.OpenPTY()
				Check(t, err)
				files = append(files, slave, master)
				Must(termios.Enter(slave, termios.Cfmakeraw))
				Must(termios.Enter(Number(t, slave), termios.Cfmakeraw))
			}
			for _, f := range files {
				Check(t, f.Close())
			}
		}
	}
	abandon(1, 10)
	descriptors, goroutines, heap := OpenDescriptors(), runtime.NumGoroutine(), heapInUse()
	abandon(200, 10)
	wantFreed := func(when string) {
		if grown := heapInUse() - heap; grown > 100<<10 {
			t.Errorf("2,000 closed ptys keep %d bytes %s", grown, when)
		}
		Eventually(t, "they keep no goroutine "+when, func() bool { return runtime.NumGoroutine() <= goroutines })
	}
	// Without a watch, a mode on a number seems to go on in each pty that takes over
	// both the number and the path.
	if watchSets() > 0 {
		wantFreed("before a sweep")
	}
	Equal(t, "open descriptors", OpenDescriptors(), descriptors)

	// Once their numbers are no longer reused, other calls sweep them up.
	_, slave := OpenPTY(t)
	for range 2000 {
		Check(t, enter(t, slave, termios.Cfmakeraw).Restore())
	}
	wantFreed("after a sweep")
	Equal(t, "open descriptors after a sweep, with a pty", OpenDescriptors(), descriptors+2-watchSets())
}

// watchSets is the number of descriptors that modes on numbers take in all.
func watchSets() int {
	if slices.Contains([]string{"solaris", "illumos", "aix"}, runtime.GOOS) {
		return 0
	}
	return 1
}

func BenchmarkEnterAndRestore(b *testing.B) {
	for _, others := range []int{0, 40, 2000} {
		b.Run(fmt.Sprint("beside ", others), func(b *testing.B) {
			if others > 40 {
				LinuxOnly(b, "other systems allow fewer ptys by default")
			}
			for range others {
				_, other := OpenPTY(b)
				mode := Must(termios.Enter(other, termios.Cfmakeraw))
				b.Cleanup(func() { Check(b, mode.Restore()) })
			}
			_, slave := OpenPTY(b)
			for b.Loop() {
				MustDo(Must(termios.Enter(slave, termios.Cfmakeraw)).Restore())
			}
		})
	}
}
