//go:build linux

package usbmodel

import (
	"encoding/binary"
	"fmt"
	"slices"
	"time"
)

// A Chip is a kind of device.
type Chip struct {
	Driver string // the kernel's module for it

	vendor, product, release uint16

	// answer handles a class or vendor request. Where a read gets nil, it reads zeros.
	answer func(d *Device, r request) []byte
	// report encodes the chip's status for the endpoint reportsOn.
	report    func(d *Device) []byte
	reportsOn byte
}

// The chips.
var (
	ACM    = &Chip{"cdc_acm", 0x2e8a, 0x000a, 0x0100, answerCDC, reportCDC, statusIn} // a Raspberry Pi Pico
	FT232R = &Chip{"ftdi_sio", 0x0403, 0x6001, 0x0600, answerFTDI, reportFTDI, dataIn}
	CH340  = &Chip{"ch341", 0x1a86, 0x7523, 0x0264, answerCH340, reportCH340, statusIn}
	CP2102 = &Chip{"cp210x", 0x10c4, 0xea60, 0x0100, answerCP2102, nil, 0}
	PL2303 = &Chip{"pl2303", 0x067b, 0x2303, 0x0400, answerCDC, reportCDC, statusIn}

	Chips = []*Chip{ACM, FT232R, CH340, CP2102, PL2303}
)

// Modems are cellular modems. Their ports have no line, and their drivers need no answers.
var Modems = []*Chip{
	{"option", 0x1e0e, 0x9001, 0x0318, answerNothing, nil, statusIn},
	{"qcserial", 0x05c6, 0x9008, 0, answerNothing, nil, 0},
	{"sierra", 0x1199, 0x6802, 0, answerNothing, nil, statusIn},
}

// All chips use these endpoints, and packets of this size.
const dataOut, dataIn, statusIn, packetSize = 0x01, 0x82, 0x83, 64

// A request is a control transfer.
type request struct {
	code         byte
	value, index uint16
	data         []byte
}

var little = binary.LittleEndian

// control returns the answer to a control transfer.
func (d *Device) control(setup [8]byte, t *transfer) (answer []byte) {
	const notStandard, getDescriptor, device, configuration = 0x60, 6, 0x100, 0x200
	switch r := (request{setup[1], little.Uint16(setup[2:]), little.Uint16(setup[4:]), t.data}); {
	case setup[0]&notStandard != 0:
		d.told = fmt.Appendf(d.told, "%x\n", r)
		answer = d.chip.answer(d, r)
	case r.code == getDescriptor && r.value == device:
		answer = d.chip.deviceDescriptor()
	case r.code == getDescriptor && r.value == configuration:
		answer = d.chip.configurationDescriptor()
	}
	if answer == nil {
		answer = make([]byte, t.length)
	}
	return answer
}

// descriptor puts the length and the type before a descriptor's fields.
func descriptor(kind byte, fields ...byte) []byte {
	return append([]byte{byte(2 + len(fields)), kind}, fields...)
}

func (c *Chip) deviceDescriptor() []byte {
	fields := []byte{0x10, 0x01, 0, 0, 0, packetSize} // USB 1.1; the interfaces name the class
	for _, id := range []uint16{c.vendor, c.product, c.release} {
		fields = little.AppendUint16(fields, id)
	}
	return descriptor(1, append(fields, 0, 0, 0, 1)...) // no strings, and one configuration
}

func (c *Chip) configurationDescriptor() []byte {
	const bulk, interrupt = 2, 3
	endpoint := func(address, kind byte) []byte { return descriptor(5, address, kind, packetSize, 0, 1) }
	data, status := append(endpoint(dataIn, bulk), endpoint(dataOut, bulk)...), endpoint(statusIn, interrupt)

	const communication, abstractModem, cdcData, vendorSpecific = 2, 2, 10, 0xff
	newInterface := func(number, endpoints, class, subclass byte) []byte {
		return descriptor(4, number, 0, endpoints, class, subclass, 0, 0)
	}
	interfaces, body := byte(1), slices.Concat(newInterface(0, 2, vendorSpecific, 0), data)
	if c.Driver == "cdc_acm" {
		interfaces, body = 2, slices.Concat(
			newInterface(0, 1, communication, abstractModem),
			descriptor(0x24, 2, 0x06), // it takes line settings and breaks
			descriptor(0x24, 6, 0, 1), // interface 1 carries its data
			status, newInterface(1, 2, cdcData, 0), data)
	} else if c.reportsOn == statusIn {
		body = slices.Concat(newInterface(0, 3, vendorSpecific, 0), data, status)
	}
	const busPowered, current = 0x80, 50
	return append(descriptor(2, byte(9+len(body)), 0, interfaces, 1, 0, busPowered, current), body...)
}

// bitIf returns bit if on is true, and else 0.
func bitIf(on bool, bit byte) byte {
	if on {
		return bit
	}
	return 0
}

func answerNothing(*Device, request) []byte { return nil }

// answerCDC serves the PL2303 too, which borrows the class's requests.
func answerCDC(d *Device, r request) []byte {
	const setLineCoding = 0x20
	if r.code == setLineCoding {
		d.speed = int(little.Uint32(r.data))
		if r.data[3] == 0x80 { // a PL2303's divisor, as a mantissa and a power of 4
			divisor := little.Uint16(r.data)
			d.speed = 384_000_000 / int(divisor&0x1ff) >> (2 * (divisor >> 9 & 7))
		}
	}
	return nil
}

func reportCDC(d *Device) []byte {
	const serialState = 0x20
	return []byte{0xa1, serialState, 0, 0, 0, 0, 2, 0, bitIf(d.carrier, 1), 0}
}

func answerFTDI(d *Device, r request) []byte {
	const setBaudRate, getModemStatus, setLatency, getLatency = 3, 5, 9, 10
	switch r.code {
	case setBaudRate: // a divisor of 3 MHz: 14 whole bits, and a code for the eighths
		eighths := int(r.value&0x3fff)*8 + []int{0, 4, 2, 1, 3, 5, 6, 7}[r.index&1<<2|r.value>>14]
		if eighths <= 8 { // 0 stands for 1, and 1 for 1.5
			eighths = 8 + eighths/2
		}
		d.speed = 24_000_000 / eighths
	case getModemStatus:
		return reportFTDI(d)
	case setLatency:
		d.latency = time.Duration(r.value) * time.Millisecond
	case getLatency:
		return []byte{byte(d.latency.Milliseconds())}
	}
	return nil
}

func reportFTDI(d *Device) []byte {
	const transmitterEmpty = 0x60
	return []byte{1 | bitIf(d.carrier, 0x80), bitIf(len(d.buffer) == 0, transmitterEmpty)}
}

func answerCH340(d *Device, r request) []byte {
	const getVersion, readRegisters, writeRegisters, statusRegisters, divisorRegisters = 0x5f, 0x95, 0x9a, 0x0706, 0x1312
	switch {
	case r.code == getVersion:
		return []byte{0x31, 0}
	case r.code == readRegisters && r.value == statusRegisters:
		return reportCH340(d)[2:]
	case r.code == writeRegisters && r.value == divisorRegisters:
		prescaler := 1 << (12 - 3*(r.index&3) - r.index>>2&1)
		d.speed = 48_000_000 / prescaler / (256 - int(r.index>>8))
	}
	return nil
}

// reportCH340 has the lines in the third byte, inverted.
func reportCH340(d *Device) []byte { return []byte{0, 0, ^bitIf(d.carrier, 8), 0} }

func answerCP2102(d *Device, r request) []byte {
	const setOutputs, getModemStatus, getStatus, purge, setFlow, setBaudRate = 0x07, 0x08, 0x10, 0x12, 0x13, 0x1e
	const vendorSpecific, partNumber = 0xff, 0x370b
	switch {
	case r.code == setOutputs: // the high byte says which of them to change
		d.outputs = d.outputs&^byte(r.value>>8) | byte(r.value&(r.value>>8))
	case r.code == setFlow: // each line has a mode of two bits, and mode 0 drops it
		d.outputs = bitIf(r.data[0]&3 != 0, 1) | bitIf(r.data[4]>>6 != 0, 2)
	case r.code == getModemStatus:
		return []byte{d.outputs | bitIf(d.carrier, 0x80)}
	case r.code == getStatus: // the fourth word counts the unsent bytes
		status := make([]byte, 19)
		little.PutUint32(status[12:], uint32(len(d.buffer)))
		return status
	case r.code == purge:
		d.buffer = nil
	case r.code == setBaudRate:
		d.speed = int(little.Uint32(r.data))
	case r.code == vendorSpecific && r.value == partNumber:
		return []byte{2}
	}
	return nil
}
