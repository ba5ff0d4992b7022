package termios_test

import (
	"context"
	"errors"
	"os"
	"testing"
	"time"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"github.com/termios/termios/internal/uartlab/usbmodel"
)

// The Wire tests of a flush and of speed 0 do not hold on USB; see TestGuestUSBDriversMatchTheManual.
func TestGuestUSBDriversPassTheWireTests(t *testing.T) {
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

func TestGuestUSBDriversMatchTheManual(t *testing.T) {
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

// seesCarrier reports whether WaitModem notices DCD going through the states.
func seesCarrier(t *testing.T, f *os.File, device *usbmodel.Device, states ...bool) bool {
	t.Helper()
	time.Sleep(Moment) // the driver may have yet to see the end of the last pulse
	waiting := Start(func() error { return ErrorOf(termios.WaitModem(timeout(t, 4*Moment), f, termios.DCD)) })
	StillWaiting(t, waiting)
	device.SetCarrier(states...)
	return Await(t, waiting) == nil
}
