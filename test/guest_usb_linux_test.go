package termios_test

import (
	"context"
	"errors"
	"fmt"
	"io"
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

// The tests in this file run on Linux's five common USB drivers, in the amd64
// guest. The devices are models, which tell what has reached their line.

// oldKernel tells the guest's Linux 6.1 from its 6.12.
func oldKernel(t *testing.T) bool {
	t.Helper()
	return strings.HasPrefix(readText(t, "/proc/sys/kernel/osrelease"), "6.1.")
}

// hasFlush reports whether a chip's driver obeys TCOFLUSH.
func hasFlush(t *testing.T, chip *usbmodel.Chip) bool { return chip == usbmodel.ACM && !oldKernel(t) }

// onEachDriver runs test on a new device of each kind, which UART_A then names.
func onEachDriver(t *testing.T, test func(t *testing.T, chip *usbmodel.Chip, device *usbmodel.Device)) {
	for _, chip := range usbmodel.Chips {
		t.Run(chip.Driver, func(t *testing.T) {
			device := Plug(t, chip)
			t.Setenv("UART_A", device.Path)
			test(t, chip, device)
		})
	}
}

// The Wire tests of a flush and of speed 0 do not hold on USB; see TestGuestUSBDrivers.
func TestGuestUSBWire(t *testing.T) {
	onEachDriver(t, func(t *testing.T, chip *usbmodel.Chip, device *usbmodel.Device) {
		peer := Plug(t, chip)
		t.Setenv("UART_B", peer.Path)
		adapter = device
		defer func() { adapter = nil }()
		for _, test := range []struct {
			name string
			run  func(*testing.T)
		}{
			{"CarriesAMebibyte", TestWireCarriesAMebibyte},
			{"CallsThatWait", TestWireCallsThatWait},
			{"DrainContextGivesUp", TestWireDrainContextGivesUp},
			{"ModemLines", TestWireModemLines},
			{"WaitModemEnds", TestWireWaitModemEnds},
			{"TryLock", TestWireTryLock},
			{"WritesWaitForABreak", TestWireWritesWaitForABreak},
			{"BreakWaitsForAWriter", TestWireBreakWaitsForAWriter},
			{"CloseSendsEverything", TestWireCloseSendsEverything},
			{"CloseWaitsForAStalledLine", TestWireCloseWaitsForAStalledLine},
			{"CloseHoldsBackAWriterWithItsOwnDeadline", TestWireCloseHoldsBackAWriterWithItsOwnDeadline},
			{"CloseDiscardsFromAStalledLine", TestWireCloseDiscardsFromAStalledLine},
		} {
			t.Run(test.name, func(t *testing.T) {
				usbmodel.Connect(device, peer)
				test.run(t)
				device.Resume() // or closing the port would wait for what the test left
			})
		}
	})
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

// A Modbus reply of 75 bytes at 9600 baud, whose end is found by a short deadline.
func TestGuestUSBGapBehindAnFTDIAdapter(t *testing.T) {
	adapter, device := Plug(t, usbmodel.FT232R), Plug(t, usbmodel.CH340)
	t.Setenv("UART_A", adapter.Path)
	t.Setenv("UART_B", device.Path)
	a, b := wire(t)
	usbmodel.Connect(adapter, device)
	device.SetRate(9600)
	readUntilAGap := func() int {
		reply := make([]byte, 75)
		Write(t, b, string(reply))
		Check(t, a.SetReadDeadline(time.Now().Add(Patience)))
		got := 0
		for err := error(nil); err == nil && got < len(reply); {
			var n int
			n, err = a.Read(reply[got:])
			got += n
			Check(t, a.SetReadDeadline(time.Now().Add(10*time.Millisecond)))
		}
		Expect(t, a, string(reply[got:]))
		return got
	}
	Mostly(t, "the reply is cut after one delivery", func() bool { return readUntilAGap() <= 16 })
	Check(t, termios.SetLowLatency(a, true))
	// A slow guest makes gaps of its own. But a reply takes five deliveries at 16 ms, so without
	// low latency not even one is whole, unless the test stands still for all that time.
	Eventually(t, "three replies in a row are whole", func() bool { return readUntilAGap()+readUntilAGap()+readUntilAGap() == 3*75 })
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

func TestGuestUSBWithoutSignals(t *testing.T) {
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

// Only a drain can ask this chip whether it still holds bytes.
func TestGuestUSBCloseWithoutSignalsAsksTheChip(t *testing.T) {
	device := Plug(t, usbmodel.CP2102)
	open(t, device.Path) // the child's last close would wait for the chip
	device.Stall(usbmodel.BufferSize)
	defer device.Resume()
	Equal(t, "Close", withoutSignals(t, "Close", device.Path), mayBeSent+": context deadline exceeded")
}

// The driver counts a ring once, not once for each edge.
func TestGuestUSBWaitModemSeesARing(t *testing.T) {
	device := Plug(t, usbmodel.ACM)
	f := open(t, device.Path)
	for range 5 {
		waiting := Start(func() error { return ErrorOf(termios.WaitModem(t.Context(), f, termios.RI)) })
		StillWaiting(t, waiting)
		StillWaiting(t, waiting)
		device.Ring()
		Check(t, Await(t, waiting))
		time.Sleep(Moment) // for the driver to see the end of the ring
	}
}

// A call that polls just as the device goes can take the output for sent, as in
// TestGuestUSBOutputLostBeforeTheHangup. That is rare, so most unplugs must be reported.
func TestGuestUSBUnplug(t *testing.T) {
	onEachDriver(t, func(t *testing.T, chip *usbmodel.Chip, device *usbmodel.Device) {
		const majority = 3 // of 5, since each try needs a new device
		reported, missed := 0, 0
		for {
			if reportsUnplug(t, chip, device) {
				reported++
			} else {
				missed++
			}
			if reported == majority {
				return
			} else if missed == majority {
				t.Fatalf("DrainContext or Close returned nil at %d of %d unplugs", missed, missed+reported)
			}
			device = Plug(t, chip)
			t.Setenv("UART_A", device.Path)
		}
	})
}

// reportsUnplug unplugs a stalled device under waiting calls, and checks their errors.
// The result is false if a call that waits for output has returned nil.
func reportsUnplug(t *testing.T, chip *usbmodel.Chip, device *usbmodel.Device) (reported bool) {
	t.Helper()
	f, second := port(t, "UART_A"), open(t, device.Path)
	device.Stall(usbmodel.BufferSize)
	Write(t, f, strings.Repeat("x", 1000))
	reading := Start(func() error { return ErrorOf(f.Read(make([]byte, 1))) })
	calls := map[string]<-chan error{
		"DrainContext": Start(func() error { return termios.DrainContext(t.Context(), f) }),
		"WaitModem":    Start(func() error { return ErrorOf(termios.WaitModem(t.Context(), f, termios.RI)) }),
		"Close":        Start(func() error { return termios.Close(t.Context(), second) }),
	}
	StillWaiting(t, calls["Close"])
	Check(t, device.Unplug())
	WantError(t, "Read", Await(t, reading), io.EOF)
	reported = true
	for name, done := range calls {
		switch err := Await(t, done); {
		case err == nil && name != "WaitModem":
			reported = false
		case name == "WaitModem" && chip == usbmodel.CP2102 && errors.As(err, new(unix.Errno)):
			// This driver passes on the errno of a request that was under way.
		case !errors.Is(err, unix.EIO) && !errors.Is(err, unix.ENODEV):
			t.Errorf("%s: got %v, want EIO or ENODEV", name, err)
		}
	}
	return reported
}

// The drivers count a failed write as sent, and a chip that does not answer as empty.
func TestGuestUSBOutputLostBeforeTheHangup(t *testing.T) {
	onEachDriver(t, func(t *testing.T, _ *usbmodel.Chip, device *usbmodel.Device) {
		f := port(t, "UART_A")
		device.Stall(usbmodel.BufferSize)
		Write(t, f, strings.Repeat("x", 1000))
		draining := Start(func() error { return termios.Drain(f) })
		StillWaiting(t, draining)
		device.CutOff()
		Check(t, Await(t, draining))
		Check(t, termios.DrainContext(timeout(t, Patience), f))
		if err := termios.SetModem(f, termios.DTR, false); !errors.Is(err, unix.EPROTO) && !errors.Is(err, unix.EIO) {
			t.Errorf("SetModem: got %v, want EPROTO or EIO", err)
		}
		Check(t, termios.Close(timeout(t, Patience), f))
		Equal(t, "sent", device.Sent(), "")
	})
}

// usbDriver is a driver's column of the table in docs/platforms.md.
type usbDriver struct {
	queuedForAByte                  int
	waitsForChip, seesPulse         bool
	counters, flush, crtscts        bool
	takesSpeedZero, takesLoneIspeed bool
	// chipSpeeds has the chip's rate for 50, 110, 150, 250000, 4000000 and 12000000
	// baud, or 0 where Apply refuses.
	chipSpeeds [6]int
}

func TestGuestUSBDrivers(t *testing.T) {
	want := map[*usbmodel.Chip]usbDriver{
		usbmodel.ACM: {
			queuedForAByte: 1280, seesPulse: true, counters: true, takesLoneIspeed: true,
			chipSpeeds: [6]int{50, 110, 150, 250000, 4000000, 12000000},
		},
		usbmodel.FT232R: {
			queuedForAByte: 1, crtscts: true, waitsForChip: true, seesPulse: true, counters: true,
			chipSpeeds: [6]int{0, 0, 0, 250000, 0, 0},
		},
		usbmodel.CH340: {
			queuedForAByte: 1, takesLoneIspeed: true,
			chipSpeeds: [6]int{50, 110, 150, 250000, 0, 0},
		},
		usbmodel.CP2102: {
			queuedForAByte: 1, crtscts: true, waitsForChip: true, counters: true, takesLoneIspeed: true,
			chipSpeeds: [6]int{0, 0, 0, 250000, 0, 0},
		},
		usbmodel.PL2303: {
			queuedForAByte: 1, crtscts: true,
			chipSpeeds: [6]int{50, 110, 150, 250000, 4000000, 12000000},
		},
	}
	onEachDriver(t, func(t *testing.T, chip *usbmodel.Chip, device *usbmodel.Device) {
		var got usbDriver
		f := port(t, "UART_A")

		device.Stall(0)
		Write(t, f, "x")
		got.queuedForAByte = Must(termios.OutputQueued(f))
		Check(t, termios.Flush(f, termios.TCOFLUSH))
		if got.flush = termios.DrainContext(timeout(t, 6*Moment), f) == nil; got.flush {
			Write(t, f, "x")
		}
		device.Stall(usbmodel.BufferSize)
		Eventually(t, "one byte reaches the chip", func() bool { return device.Buffered() == 1 })
		got.waitsForChip = errors.Is(termios.DrainContext(timeout(t, 6*Moment), f), context.DeadlineExceeded)
		device.Resume()
		Check(t, termios.DrainContext(timeout(t, Patience), f))

		carrier := false
		// A change can come before the first look. One success is proof, because WaitModem returns
		// nil only for a change, and seesCarrier checks that it waits until there is one.
		Eventually(t, "WaitModem sees a change", func() bool {
			carrier = !carrier
			return seesCarrier(t, f, device, carrier)
		})
		// By chance, a look can fall into a pulse, or a pulse can come before the first look.
		// On a slow machine, most looks do, so allow more tries to show that pulses are missed.
		missed, tries := 0, 8
		if !want[chip].seesPulse {
			tries = 60
		}
		for try := 0; try < tries && missed < 3; try++ {
			if !seesCarrier(t, f, device, !carrier, carrier) {
				missed++
			}
		}
		got.seesPulse = missed < 3
		got.counters = ErrorOf(termios.GetCounters(f)) == nil
		WantError(t, "GetRS485", ErrorOf(termios.GetRS485(f)), errors.ErrUnsupported)
		Check(t, termios.SetLowLatency(f, true))

		toldFor := func(words string) string {
			device.Told()
			apply(t, f, words)
			return device.Told()
		}
		got.crtscts = toldFor("crtscts") != toldFor("-crtscts")

		for i, speed := range []string{"50", "110", "150", "250000", "4000000", "12000000"} {
			if accepts(t, f, speed) {
				got.chipSpeeds[i] = device.Speed()
			}
		}
		apply(t, f, "9600")
		got.takesLoneIspeed = accepts(t, f, "ispeed 38400")
		Equal(t, "the chip's speed after a new Ispeed alone", device.Speed()/100, 96)
		apply(t, f, "9600")
		if accepts(t, f, "ospeed 38400") {
			Equal(t, "the chip's speed after a new Ospeed alone", device.Speed()/100, 384)
		}
		apply(t, f, "9600")
		if got.takesSpeedZero = accepts(t, f, "ospeed 0"); got.takesSpeedZero {
			Equal(t, "DTR at speed 0", Must(termios.GetModem(f))&termios.DTR, 0)
		}
		expected := want[chip]
		expected.flush = hasFlush(t, chip)
		expected.takesSpeedZero = chip != usbmodel.CP2102 || !oldKernel(t)
		Equal(t, "behavior", got, expected)
	})
}

// SetAttr shows what the driver makes of a rate, and Apply has to agree with the chip.
func TestGuestUSBApplyRefusesExactlyTheWrongRates(t *testing.T) {
	for chip, rates := range map[*usbmodel.Chip][]termios.Speed{
		usbmodel.FT232R: {45, 50, 75, 110, 134, 150, 180, 183, 184, 200, 300, 31250, 3000000},
		usbmodel.CH340: {40, 47, 50, 110, 2930, 23437, 23438, 74880, 460800, 490000, 576000, 921600, 1000000, 1152000, 1200000,
			1320000, 1333333, 1340000, 1500000, 1714286, 1843200, 2000000, 2400000, 2500000, 2950000, 3000000, 3050000, 3500000, 4000000},
	} {
		t.Run(chip.Driver, func(t *testing.T) {
			device := Plug(t, chip)
			f := open(t, device.Path)
			for _, rate := range rates {
				Change(t, f, Speeds(rate, rate))
				actual := termios.Speed(device.Speed())
				apply(t, f, "9600")
				if 50*(max(rate, actual)-min(rate, actual)) <= rate {
					apply(t, f, fmt.Sprint(rate))
					continue
				}
				Equal(t, fmt.Sprint("accepts ", rate, ", which runs at ", actual), accepts(t, f, fmt.Sprint(rate)), false)
				Equal(t, "the chip's speed after the refusal", device.Speed()/100, 96)
			}
		})
	}
}

func TestGuestUSBRefusalsNameTheChipsRate(t *testing.T) {
	ftdi, ch340 := open(t, Plug(t, usbmodel.FT232R).Path), open(t, Plug(t, usbmodel.CH340).Path)
	wantCause(t, rejection(t, ftdi, "110", "speed: want 110, got 275"), "below 184")
	wantCause(t, rejection(t, ch340, "1152000", "speed: want 1152000, got 1200000"), "12000000 divided by")
	rejects(t, ch340, "2500000", "speed: want 2500000, got 2000000")
	rejects(t, ch340, "4000000", "speed: want 4000000, got 3000000")
	// The driver falls back to the speed that it had, as one without a line does.
	rejects(t, ftdi, "4000000", "speed: want 4000000, got 9600")
}

func TestGuestUSBFailingCH340IsNotBlamedOnTheRate(t *testing.T) {
	device := Plug(t, usbmodel.CH340)
	f := open(t, device.Path)
	device.CutOff()
	Equal(t, "cause", fmt.Sprint(errors.Unwrap(rejection(t, f, "115200", "speed: want 115200, got 9600"))), "speed: want 115200, got 9600")
}

func TestGuestApplyOnAModem(t *testing.T) {
	for _, chip := range usbmodel.Modems {
		t.Run(chip.Driver, func(t *testing.T) {
			device := Plug(t, chip)
			f := open(t, device.Path)
			device.Told()
			ignoresLineSettings(t, f, 9600)
			Equal(t, "requests to the device", device.Told(), "")
		})
	}
}

func TestGuestApplyWithoutSysfsTakesAModemForALine(t *testing.T) {
	f := open(t, Plug(t, usbmodel.Modems[0]).Path)
	Check(t, unix.Mount("none", "/sys/dev", "tmpfs", 0, ""))
	defer func() { Check(t, unix.Unmount("/sys/dev", 0)) }()
	rejects(t, f, "115200", "speed: want 115200, got 9600")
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

func accepts(t *testing.T, f *os.File, words string) bool {
	t.Helper()
	s := GetAttr(t, f)
	Check(t, s.Set(words))
	return ErrorOf(termios.Apply(f, termios.TCSANOW, s)) == nil
}

// seesCarrier reports whether WaitModem notices DCD going through the states.
func seesCarrier(t *testing.T, f *os.File, device *usbmodel.Device, states ...bool) bool {
	t.Helper()
	time.Sleep(Moment) // the driver may have yet to see the end of the last pulse
	waiting := Start(func() error { return ErrorOf(termios.WaitModem(timeout(t, 4*Moment), f, termios.DCD)) })
	StillWaiting(t, waiting)
	device.SetCarrier(states...)
	return Await(t, waiting) == nil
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
