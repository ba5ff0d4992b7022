//go:build linux

// Package usbmodel plays USB serial devices to the kernel's real drivers, inside
// the guest that internal/uartlab/run boots. A device can send at a chosen rate,
// stall, change its carrier and be unplugged, and it records what reached its
// line. The chips are models that answer only what their drivers need.
//
// Read what a device has received before you change its port's speed or frame. A
// change while input streams in can hang the process, probably because the driver
// waits for the model, and the model for Go's poller, which waits for the driver.
package usbmodel

import (
	"math"
	"os"
	"slices"
	"sync"
	"time"
)

// BufferSize is the number of bytes that a chip accepts ahead of its line.
const BufferSize = 128

// A Device is a chip that is plugged in. At first its line takes no time.
type Device struct {
	Path string // the device file

	chip   *Chip
	socket *os.File
	port   int // on the virtual host controller, counted from 1
	timer  *time.Timer

	pending  []*transfer // what the driver has submitted, oldest first
	room     int         // the usable part of the buffer
	buffer   []byte      // accepted from the driver, and not yet sent
	byteTime time.Duration
	stalled  bool
	cutOff   bool
	clock    time.Time // when the line began to send the buffer's first byte
	sent     []byte
	peer     *Device
	received []byte   // waiting for the driver to read
	reports  [][]byte // status reports, likewise
	reported time.Time
	latency  time.Duration // how long an FTDI chip gathers input before it reports
	carrier  bool
	outputs  byte // DTR and RTS, for a chip that reports them
	speed    int
	told     []byte // the driver's control requests, as text
}

// Connect joins the data lines of two devices, as a null-modem cable does. It
// drops what they have received and their drivers have not read.
func Connect(a, b *Device) {
	a.update(func() { a.peer, a.received = b, nil })
	b.update(func() { b.peer, b.received = a, nil })
}

// SetRate makes the line send at a baud rate, with ten bits to a byte. The rate
// that the driver asks for has no such effect, so that most tests run quickly.
func (d *Device) SetRate(baud int) {
	d.update(func() { d.byteTime = 10 * time.Second / time.Duration(baud) })
}

// Stall stops the line, and lets the chip accept only room bytes. A chip that
// flow control holds back has BufferSize; a board that no longer reads has 0.
func (d *Device) Stall(room int) { d.update(func() { d.stalled, d.room = true, room }) }

// Resume undoes Stall.
func (d *Device) Resume() {
	d.update(func() { d.stalled, d.room, d.clock = false, BufferSize, time.Now() })
}

// SetCarrier takes DCD through the given states, without a pause between them.
func (d *Device) SetCarrier(states ...bool) {
	d.update(func() {
		for _, d.carrier = range states {
			if d.chip.report != nil {
				d.reports = append(d.reports, d.chip.report(d))
			}
		}
	})
}

// Ring makes a CDC-ACM board report one ring, which is over at once.
func (d *Device) Ring() {
	const ringSignal = 0x8
	d.update(func() {
		ring := reportCDC(d)
		ring[8] |= ringSignal
		d.reports = append(d.reports, ring, reportCDC(d))
	})
}

// Sent returns all that has gone out on the line.
func (d *Device) Sent() (sent string) {
	d.update(func() { sent = string(d.sent) })
	return sent
}

// Buffered returns the number of bytes that the chip holds.
func (d *Device) Buffered() (n int) {
	d.update(func() { n = len(d.buffer) })
	return n
}

// Speed returns the baud rate that the driver has programmed into the chip.
func (d *Device) Speed() (baud int) {
	d.update(func() { baud = d.speed })
	return baud
}

// Told returns, as text, the control requests that the driver has made since the last call.
func (d *Device) Told() (requests string) {
	d.update(func() { requests, d.told = string(d.told), nil })
	return requests
}

// mu guards all devices, because connected ones change each other.
var mu sync.Mutex

// update runs change with the device up to date, and then acts on the change.
func (d *Device) update(change func()) {
	mu.Lock()
	defer mu.Unlock()
	d.transmit()
	change()
	d.transmit()
	d.deliver()
	d.schedule()
}

// transmit moves bytes from the driver to the buffer, and from there to the line
// as far as the time allows.
func (d *Device) transmit() {
	for {
		if len(d.buffer) == 0 {
			d.clock = time.Now()
		}
		d.fillBuffer()
		n := len(d.buffer)
		if d.byteTime > 0 {
			n = min(n, int(time.Since(d.clock)/d.byteTime))
		}
		if n == 0 || d.stalled {
			return
		}
		d.sent = append(d.sent, d.buffer[:n]...)
		if d.peer != nil {
			d.peer.received = append(d.peer.received, d.buffer[:n]...)
			d.peer.deliver()
		}
		d.buffer, d.clock = d.buffer[n:], d.clock.Add(time.Duration(n)*d.byteTime)
		d.fillBuffer()
	}
}

func (d *Device) fillBuffer() {
	for t := d.oldest(dataOut); t != nil && len(d.buffer) < d.room; t = d.oldest(dataOut) {
		n := min(len(t.data), d.room-len(d.buffer))
		d.buffer = append(d.buffer, t.data[:n]...)
		if t.data = t.data[n:]; len(t.data) == 0 {
			d.complete(t, nil)
		}
	}
}

// deliver answers the driver's reads with status reports and received bytes.
func (d *Device) deliver() {
	endpoint := d.chip.reportsOn
	for t := d.oldest(endpoint); t != nil && len(d.reports) > 0; t = d.oldest(endpoint) {
		d.complete(t, d.reports[0])
		d.reports = d.reports[1:]
	}
	for t := d.oldest(dataIn); t != nil; t = d.oldest(dataIn) {
		var packet []byte
		if endpoint == dataIn { // an FTDI chip, which starts each packet with its status
			if len(d.received) < packetSize-2 && time.Since(d.reported) < d.latency {
				return
			}
			packet, d.reported = d.chip.report(d), time.Now()
		}
		n := min(len(d.received), packetSize-len(packet))
		packet, d.received = append(packet, d.received[:n]...), d.received[n:]
		if len(packet) == 0 {
			return
		}
		d.complete(t, packet)
	}
}

// schedule sets the timer for the next thing that happens without the driver.
func (d *Device) schedule() {
	next := time.Duration(math.MaxInt64)
	if d.chip.reportsOn == dataIn && d.oldest(dataIn) != nil {
		next = d.latency - time.Since(d.reported)
	}
	if t := d.oldest(dataOut); t != nil && !d.stalled {
		next = min(next, time.Duration(len(t.data))*d.byteTime)
	}
	if len(d.buffer) > 0 && !d.stalled {
		next = min(next, time.Duration(len(d.buffer))*d.byteTime)
	}
	if len(d.buffer) > 0 && !d.stalled && d.peer != nil {
		next = min(next, d.byteTime) // the peer receives byte by byte
	}
	d.timer.Reset(next)
}

// oldest returns the first pending transfer on an endpoint, or nil.
func (d *Device) oldest(endpoint byte) *transfer {
	if i := slices.IndexFunc(d.pending, func(t *transfer) bool { return t.endpoint == endpoint }); i >= 0 {
		return d.pending[i]
	}
	return nil
}
