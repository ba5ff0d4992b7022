//go:build unix

package termios

import (
	"testing"
	"time"
)

func TestDrainPace(t *testing.T) {
	line := &Termios{Cflag: CS8, Ospeed: 100000} // 100 µs a byte
	var pace drainPace
	for _, step := range []struct {
		unsent int
		want   time.Duration
	}{
		{4096, longestPause},
		{100, 10 * time.Millisecond},
		{1, shortestPause},
		{1, shortestPause * 3 / 2}, // stalled
	} {
		if got := pace.next(step.unsent, line); got != step.want {
			t.Errorf("pause for %d bytes = %v, want %v", step.unsent, got, step.want)
		}
	}
	for range 20 {
		pace.next(1, line)
	}
	if got := pace.next(1, line); got != longestPause {
		t.Errorf("pause on a stalled line = %v, want %v", got, longestPause)
	}
	if got := new(drainPace).next(1, &Termios{}); got != longestPause {
		t.Errorf("pause at speed 0 = %v, want %v", got, longestPause)
	}
}
