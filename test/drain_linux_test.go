package termios_test

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/uartlab/usbmodel"
	"golang.org/x/sys/unix"
)

func TestDrainNeverReturnsEINTR(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	Check(t, inStorm(func() (err error) {
		for end := time.Now().Add(2 * Moment); err == nil && time.Now().Before(end); {
			err = termios.Tcdrain(slave)
		}
		return err
	}))
}

func TestGuestSignalsShortenNoWait(t *testing.T) {
	a, b := guestPort(t, "UART_A"), guestPort(t, "UART_B")
	s := GetAttr(t, a)
	for _, call := range []func() error{
		func() error { return termios.Drain(a) },
		func() error { return termios.SetAttr(a, termios.TCSADRAIN, s) },
		func() error { return termios.SendBreak(a, time.Millisecond) },
	} {
		waitsForQueue(t, a, b, func() error { return inStorm(call) })
	}
	lastsAtLeast(t, 250*time.Millisecond, func() error {
		return inStorm(func() error { return termios.SendBreak(a, 0) })
	})
}

// As the comment of Drain says, and unlike the calls that count.
func TestGuestDrainMissesAHangup(t *testing.T) {
	a := guestPort(t, "UART_A")
	stall(t, a, "lost")
	second := open(t, a.Name())
	draining := Start(func() error { return termios.Drain(a) })
	counting := Start(func() error { return termios.DrainContext(t.Context(), a) })
	closing := Start(func() error { return termios.Close(t.Context(), second) })
	StillWaiting(t, draining)
	Check(t, unix.IoctlSetInt(Number(t, a), unix.TIOCVHANGUP, 0))
	Check(t, Await(t, draining))
	WantError(t, "DrainContext", Await(t, counting), unix.EIO)
	WantError(t, "Close", Await(t, closing), unix.EIO)
}

// The CH340's and PL2303's drivers cannot ask the chip, so there the wait is an estimate.
// The device holds the request back for a moment, so that DrainContext sees it queued.
func TestGuestUSBDrainContextWaitsForAShortRequest(t *testing.T) {
	onEachDriver(t, func(t *testing.T, chip *usbmodel.Chip, device *usbmodel.Device) {
		if chip == usbmodel.ACM {
			t.Skip("a board has no line to wait for")
		}
		f := port(t, "UART_A")
		apply(t, f, "2400")
		device.SetRate(2400)
		const lineTime = 8 * 10 * time.Second / 2400
		// On a busy machine, the first look can still come too late.
		Mostly(t, "the drain lasts as long as the request", func() bool {
			Eventually(t, "the line is idle", func() bool { return device.Buffered() == 0 })
			device.Stall(0)
			began := time.Now()
			Write(t, f, "request!")
			time.AfterFunc(lineTime/4, device.Resume)
			Check(t, termios.DrainContext(context.Background(), f))
			return time.Since(began) >= lineTime
		})
	})
}

// The plain close itself waits 30 seconds for the line, which is longer than Patience.
func TestGuestUSBDrainContextNoticesAPlainClose(t *testing.T) {
	onEachDriver(t, func(t *testing.T, chip *usbmodel.Chip, device *usbmodel.Device) {
		rooms := []int{0}
		if chip == usbmodel.FT232R || chip == usbmodel.CP2102 {
			rooms = append(rooms, usbmodel.BufferSize) // the queue empties, and the chip stalls
		}
		for _, room := range rooms {
			f := port(t, "UART_A")
			device.Stall(room)
			Write(t, f, "stalled")
			draining := Start(func() error { return termios.DrainContext(context.Background(), f) })
			time.Sleep(30 * time.Millisecond)
			closing := Start(f.Close)
			WantError(t, "DrainContext", Await(t, draining), os.ErrClosed)
			device.Resume()
			Check(t, Await(t, closing))
		}
	})
}

func TestGuestUSBWaitsEndWithoutSignals(t *testing.T) {
	device := Plug(t, usbmodel.FT232R)
	// The child's last close would wait for the chip.
	f := open(t, device.Path)
	// The call allows 20 ms for the chip's next report, and the model is sometimes later than
	// that. Each try starts with a chip that has reported itself empty.
	Mostly(t, "DrainContext waits for the chip", func() bool {
		device.Stall(usbmodel.BufferSize)
		result := withoutSignals(t, "DrainContext", device.Path)
		device.Resume()
		time.Sleep(Moment)
		return result == "context deadline exceeded"
	})
	Check(t, termios.Close(timeout(t, Patience), f))

	device.Stall(0)
	Equal(t, "Close", withoutSignals(t, "Close", device.Path), mayBeSent+": context deadline exceeded")
}

// A pause for the line time would last 40 ms on each of these ports.
func TestGuestDrainContextEndsPromptly(t *testing.T) {
	endsPromptly := func(t *testing.T, f *os.File) {
		const held, longPause = 10 * time.Millisecond, 40 * time.Millisecond
		Mostly(t, "the drain ends before such a pause would", func() bool {
			stall(t, f, strings.Repeat("x", 64))
			began := time.Now()
			draining := Start(func() error { return termios.DrainContext(context.Background(), f) })
			time.Sleep(held)
			resume(t, f)
			Check(t, Await(t, draining))
			return time.Since(began) < longPause
		})
	}
	t.Run("modem", func(t *testing.T) {
		device := Plug(t, usbmodel.Modems[0])
		adapter = device
		defer func() { adapter = nil }()
		endsPromptly(t, open(t, device.Path))
	})
	t.Run("16550A", func(t *testing.T) {
		a := chipPort(t, "16550A")
		guestPort(t, "UART_B") // to take the bytes
		apply(t, a, "9600")
		endsPromptly(t, a)
	})
}

// BenchmarkUSBDrain takes turns between Drain and DrainContext after a request of
// 8 bytes, and reports the median time of each.
func BenchmarkUSBDrain(b *testing.B) {
	for _, chip := range slices.Concat(usbmodel.Chips, usbmodel.Modems[:1]) {
		b.Run(chip.Driver, func(b *testing.B) {
			device := Plug(b, chip)
			if chip != usbmodel.ACM && chip != usbmodel.Modems[0] { // these take their data at USB's speed
				device.SetRate(9600)
			}
			f := Must(termios.Open(device.Path))
			defer func() { Check(b, f.Close()) }()
			Change(b, f, Speeds(9600, 9600))
			times := map[string][]float64{}
			measure := func(name string, drain func() error) {
				Eventually(b, "the line is idle", func() bool { return device.Buffered() == 0 })
				began := time.Now()
				Write(b, f, "request!")
				Check(b, drain())
				times[name] = append(times[name], time.Since(began).Seconds()*1000)
			}
			for b.Loop() {
				measure("Drain", func() error { return termios.Drain(f) })
				measure("DrainContext", func() error { return termios.DrainContext(b.Context(), f) })
			}
			b.ReportMetric(0, "ns/op")
			for name, ms := range times {
				slices.Sort(ms)
				b.ReportMetric(ms[len(ms)/2], "ms/"+name)
			}
		})
	}
}
