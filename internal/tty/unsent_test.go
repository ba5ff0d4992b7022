//go:build unix

package tty

import (
	"testing"
	"time"
)

func TestDrainPace(t *testing.T) {
	const bits, speed = 10, 100000 // 100 µs a byte
	if got := (&Pace{Overcounts: true}).Next(1280, bits, speed); got != shortestPause {
		t.Errorf("first pause = %v, want %v", got, shortestPause)
	}
	var pace Pace
	for _, step := range []struct {
		unsent int
		want   time.Duration
	}{
		{4096, longestPause},
		{100, 10 * time.Millisecond},
		{1, shortestPause},
		{1, shortestPause * 3 / 2}, // stalled
	} {
		if got := pace.Next(step.unsent, bits, speed); got != step.want {
			t.Errorf("pause for %d bytes = %v, want %v", step.unsent, got, step.want)
		}
	}
	for range 20 {
		pace.Next(1, bits, speed)
	}
	if got := pace.Next(1, bits, speed); got != longestPause {
		t.Errorf("pause on a stalled line = %v, want %v", got, longestPause)
	}
	if got := new(Pace).Next(1, bits, 0); got != longestPause {
		t.Errorf("pause at speed 0 = %v, want %v", got, longestPause)
	}
}
