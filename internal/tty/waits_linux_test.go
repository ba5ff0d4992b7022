package tty

import (
	"errors"
	"os"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// The guest's USB chip is never busy, so a stalled UART stands in for one.
func TestGuestDrainIsCutShort(t *testing.T) {
	if os.Getenv("UARTLAB") == "" {
		t.Skip("needs the guest: run internal/uartlab/run")
	}
	fd, err := unix.Open(os.Getenv("UART_A"), unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = unix.Close(fd) }()
	err = Flow(fd, unix.TCOOFF)
	if _, writeErr := unix.Write(fd, []byte("held")); err != nil || writeErr != nil {
		t.Fatal(err, writeErr)
	}
	if busy, err := drainTakesLonger(fd, shortestAnswer); !busy || err != nil {
		t.Errorf("on a stalled line: %t, %v", busy, err)
	}
	if err := errors.Join(Flush(fd, unix.TCOFLUSH), Flow(fd, unix.TCOON)); err != nil {
		t.Fatal(err)
	}
	for range 100 { // the runtime's own signals cut a drain short too
		if busy, err := drainTakesLonger(fd, time.Second); !busy && err == nil {
			return
		}
	}
	t.Error("an idle line stays busy")
}
