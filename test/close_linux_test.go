package termios_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/uartlab/usbmodel"
	"golang.org/x/sys/unix"
)

func TestCloseInASandboxLosesNothing(t *testing.T) {
	t.Parallel()
	for _, sandbox := range []string{"Android", "gVisor"} {
		Equal(t, sandbox, inSandbox(t, "sandboxed-close", sandbox), "DrainContext: <nil>; Close: <nil>; read: 8000\n")
	}
}

// gadget opens the amd64 guest's ttyGS0. The guest is also the host at the other end
// of its cable. Nothing opens the host's port, so the line is stalled.
func gadget(t *testing.T) *os.File {
	t.Helper()
	if os.Getenv("UART_GADGET") == "" {
		t.Skip("needs the guest with USB: run internal/uartlab/run amd64")
	}
	f := open(t, os.Getenv("UART_GADGET"))
	apply(t, f, "raw -echo -iexten")
	return f
}

func TestGuestGadgetCloseEndsABlockingWrite(t *testing.T) {
	const size = 1 << 20
	f := gadget(t)
	Check(t, termios.SetBlocking(f, true))
	descriptors := OpenDescriptors()
	writing := Start(func() error { return ErrorOf(f.WriteString(strings.Repeat("x", size))) })
	Eventually(t, "output is queued", func() bool { return Must(termios.OutputQueued(f)) > 0 })
	StillWaiting(t, writing)
	closeSays(t, f, queueDiscarded)
	if Await(t, writing) == nil {
		t.Error("the Write succeeded")
	}
	Eventually(t, "the device is closed", func() bool { return OpenDescriptors() == descriptors-1 })
	Equal(t, "queued", Must(termios.OutputQueued(gadget(t))), 0)
}

// Without the Flush, the file's own Close takes 30 s.
func TestGuestFlushLetsAStalledPortClose(t *testing.T) {
	a, b := guestPort(t, "UART_A"), guestPort(t, "UART_B")
	holdBack(t, a, b)
	writing := Start(func() error { return ErrorOf(a.Write(make([]byte, 1<<16))) })
	StillWaiting(t, writing)

	Check(t, a.SetWriteDeadline(time.Now()))
	WantError(t, "the Write", Await(t, writing), os.ErrDeadlineExceeded)
	Check(t, termios.Flush(a, termios.TCOFLUSH))
	Check(t, Await(t, Start(a.Close)))
}

func TestGuestFTDIDrainsAndCloses(t *testing.T) {
	usb := guestPort(t, "UART_USB")
	Check(t, termios.DrainContext(timeout(t, Patience), usb))
	Write(t, usb, strings.Repeat("x", 3000))
	Check(t, termios.DrainContext(timeout(t, Patience), usb))
	Equal(t, "queued", Must(termios.OutputQueued(usb)), 0)
	Write(t, usb, "last")
	Check(t, termios.Close(timeout(t, Patience), usb))
}

// The other file's Write fills the queue again after each of Close's flushes.
func TestGuestCloseLeavesAStoppedLineStopped(t *testing.T) {
	a, b := chipPort(t, "16550A"), guestPort(t, "UART_B")
	holdBack(t, a, b)
	f := open(t, a.Name())
	Check(t, termios.SetBlocking(f, true))
	ours := writeNonstop(f, new(atomic.Int64))
	StillWaiting(t, ours)
	others := writeNonstop(a, new(atomic.Int64))
	WantError(t, "Close", termios.Close(timeout(t, Moment), f), context.DeadlineExceeded)
	WantError(t, "the Write", Await(t, ours), os.ErrClosed)
	ExpectNothing(t, b)
	Check(t, a.SetWriteDeadline(time.Now()))
	WantError(t, "the other Write", Await(t, others), os.ErrDeadlineExceeded)
	Check(t, termios.Flush(a, termios.TCOFLUSH))
	letThrough(t, b)
}

// A filter takes the counts away, which is how illumos has it, and in effect macOS.
func TestGuestCloseWithoutCounting(t *testing.T) {
	a, b := guestPort(t, "UART_A"), guestPort(t, "UART_B")
	closeInChild := func(limit time.Duration) (out string, err error) {
		text, err := child("close-blind", a.Name(), limit.String()).CombinedOutput()
		return string(text), err
	}
	stall(t, a, "late")
	var out string
	closing := Start(func() (err error) { out, err = closeInChild(Patience); return err })
	time.Sleep(2 * time.Second)
	StillWaiting(t, closing)
	Check(t, termios.Flow(a, termios.TCOON))
	Check(t, Await(t, closing))
	Equal(t, "on a line that moves again", out, "<nil>;")
	Expect(t, b, "late")

	stall(t, a, "lost")
	wantCause(t, errors.New(Must(closeInChild(Moment))), "discarded: context deadline exceeded")
	Equal(t, "queued", Must(termios.OutputQueued(a)), 0)
}

// sentUpToAMark opens the port again, and returns what its line has carried once
// a new byte has gone out too. That shows that nothing else is left to send.
func sentUpToAMark(t *testing.T, device *usbmodel.Device) string {
	t.Helper()
	var f *os.File
	Check(t, Await(t, Start(func() (err error) { f, err = termios.Open(device.Path); return err })))
	device.Resume()
	Write(t, f, ".")
	Eventually(t, "the mark is sent", func() bool { return strings.HasSuffix(device.Sent(), ".") })
	Check(t, termios.Close(timeout(t, Patience), f))
	return strings.TrimSuffix(device.Sent(), ".")
}

func TestGuestUSBCloseDiscards(t *testing.T) {
	onEachDriver(t, func(t *testing.T, _ *usbmodel.Chip, device *usbmodel.Device) {
		f := port(t, "UART_A")
		device.SetRate(2400)
		Write(t, f, strings.Repeat("x", 4000))
		closeSays(t, f, queueDiscarded)
		device.Stall(0)
		most := len(device.Sent()) + device.Buffered()
		device.SetRate(115200)
		if sent := len(sentUpToAMark(t, device)); sent > most || sent == 4000 {
			t.Errorf("%d bytes went out, of which the device had %d when Close returned", sent, most)
		}
	})
}

func TestGuestUSBCloseSaysWhatItCannotDiscard(t *testing.T) {
	onEachDriver(t, func(t *testing.T, chip *usbmodel.Chip, device *usbmodel.Device) {
		data := strings.Repeat("x", 1000)
		f, other := port(t, "UART_A"), open(t, device.Path)
		device.Stall(0)
		Write(t, f, data)
		says, sent := mayBeSent, data
		if hasFlush(t, chip) {
			says, sent = queueDiscarded, ""
		}
		closeSays(t, f, says)
		Equal(t, "sent while another file had the port open", sentUpToAMark(t, device), sent)

		if chip == usbmodel.FT232R || chip == usbmodel.CP2102 {
			device.Stall(usbmodel.BufferSize)
			Write(t, other, "only in the chip")
			closeSays(t, other, mayBeSent)
			sentUpToAMark(t, device)
		}
	})
}

// Package os knows nothing of this write, as of one in C.
func TestGuestUSBCloseEndsADirectWrite(t *testing.T) {
	onEachDriver(t, func(t *testing.T, _ *usbmodel.Chip, device *usbmodel.Device) {
		f := port(t, "UART_A")
		Check(t, termios.SetBlocking(f, true))
		device.Stall(0)
		fd := Number(t, f)
		writing := Start(func() error { return ErrorOf(unix.Write(fd, make([]byte, 1<<20))) })
		StillWaiting(t, writing)
		closeSays(t, f, queueDiscarded)
		Check(t, Await(t, writing)) // a short count
		Equal(t, "sent", sentUpToAMark(t, device), "")
	})
}

// Only a drain can ask this chip whether it still holds bytes.
func TestGuestUSBCloseWithoutSignalsAsksTheChip(t *testing.T) {
	device := Plug(t, usbmodel.CP2102)
	open(t, device.Path) // the child's last close would wait for the chip
	device.Stall(usbmodel.BufferSize)
	defer device.Resume()
	Equal(t, "Close", withoutSignals(t, "Close", device.Path), mayBeSent+": context deadline exceeded")
}

func init() {
	roles["sandboxed-close"] = func(args []string) {
		imitate(args[0])
		master, slave, err := termios.OpenPTY()
		MustDo(err)
		Must(slave.WriteString(strings.Repeat("x", 8000)))
		drainErr := termios.DrainContext(context.Background(), slave)
		closeErr := termios.Close(context.Background(), slave)
		MustDo(master.SetReadDeadline(time.Now().Add(Patience)))
		read, _ := io.ReadAll(master) // ends with EIO
		fmt.Printf("DrainContext: %v; Close: %v; read: %d\n", drainErr, closeErr, len(read))
	}
	roles["close-blind"] = func(args []string) {
		runtime.LockOSThread()
		refuseRequests(unix.EINVAL, allThreads, unix.TIOCOUTQ, unix.TIOCSERGETLSR)
		ctx, cancel := context.WithTimeout(context.Background(), Must(time.ParseDuration(args[1])))
		defer cancel()
		fmt.Print(termios.Close(ctx, Must(termios.Open(args[0]))), ";")
	}
}
