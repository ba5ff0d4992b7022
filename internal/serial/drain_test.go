//go:build unix

package serial

import (
	"testing"
	"time"
)

func TestDrainPace(t *testing.T) {
	const byteTime = 100 * time.Microsecond
	if got := new(pace).next(1280, byteTime); got != shortestPause {
		t.Errorf("first of the short pauses = %v, want %v", got, shortestPause)
	}
	p := pace{byLineTime: true}
	for _, step := range []struct {
		unsent int
		want   time.Duration
	}{
		{4096, longestPause},
		{100, 10 * time.Millisecond},
		{1, shortestPause},
		{1, shortestPause * 3 / 2}, // stalled
	} {
		if got := p.next(step.unsent, byteTime); got != step.want {
			t.Errorf("pause for %d bytes = %v, want %v", step.unsent, got, step.want)
		}
	}
	for range 20 {
		p.next(1, byteTime)
	}
	if got := p.next(1, byteTime); got != longestPause {
		t.Errorf("pause on a stalled line = %v, want %v", got, longestPause)
	}
	if got := (&pace{byLineTime: true}).next(1, 10*time.Second); got != longestPause {
		t.Errorf("pause at speed 0 = %v, want %v", got, longestPause)
	}
}
