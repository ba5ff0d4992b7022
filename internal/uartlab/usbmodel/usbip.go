//go:build linux

package usbmodel

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// This file is the device's side of USB/IP, which the kernel's virtual host
// controller speaks over a socket. Documentation/usb/usbip_protocol.rst in the
// kernel's source describes it.

const controller = "/sys/devices/platform/vhci_hcd.0"

// The kinds of message. Any other kind submits a transfer.
const unlink, submitReply, unlinkReply = 2, 3, 4

// A header begins each message, in big-endian order.
type header struct {
	Kind, Sequence, _, In, Endpoint uint32

	Argument int32 // a reply's status, or the sequence number to unlink
	Length   int32
	_        [3]uint32
	Setup    [8]byte
}

// A transfer is a read or write that the driver has submitted.
type transfer struct {
	sequence uint32
	endpoint byte // with bit 7 set for a read
	length   int
	data     []byte // what the chip has yet to accept of a write
}

// Plug attaches a new device, and returns once its driver has made the device file.
func Plug(chip *Chip) (*Device, error) {
	pair, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	defer func() { _ = unix.Close(pair[1]) }()
	_ = unix.SetNonblock(pair[0], true) // without this, reading holds a thread
	d := &Device{chip: chip, socket: os.NewFile(uintptr(pair[0]), chip.Driver), room: BufferSize, latency: 16 * time.Millisecond}
	d.timer = time.AfterFunc(time.Hour, func() { d.update(func() {}) })
	go d.serve()

	const deviceID, fullSpeed = 1, 2
	for err = unix.EBUSY; errors.Is(err, unix.EBUSY); d.port++ {
		err = os.WriteFile(controller+"/attach", fmt.Appendf(nil, "%d %d %d %d", d.port, pair[1], deviceID, fullSpeed), 0)
	}
	if err == nil {
		err = await(chip.Driver+" makes a device file", func() bool {
			d.Path = d.deviceFile()
			return d.Path != "" && unix.Access(d.Path, unix.F_OK) == nil
		})
	}
	if err != nil {
		return nil, errors.Join(err, d.socket.Close())
	}
	return d, nil
}

// Unplug detaches the device, and returns once its device file is gone. It may be
// called more than once.
func (d *Device) Unplug() error {
	if d.socket.Close() != nil {
		return nil
	}
	d.update(func() { d.pending, d.buffer = nil, nil })
	return await(d.Path+" is gone", func() bool { return d.deviceFile() == "" })
}

// CutOff makes writes and control requests fail, as they do between an unplug and
// the moment when the kernel notices it. The device stays attached until Unplug.
func (d *Device) CutOff() {
	d.update(func() {
		d.cutOff = true
		for t := d.oldest(dataOut); t != nil; t = d.oldest(dataOut) {
			d.fail(t)
		}
	})
}

func (d *Device) fail(t *transfer) {
	d.remove(t.sequence)
	d.reply(header{Kind: submitReply, Sequence: t.sequence, Argument: -int32(unix.EPROTO)}, nil)
}

// deviceFile returns the path of the terminal on the device's port, or "".
func (d *Device) deviceFile() string {
	links, _ := filepath.Glob("/sys/class/tty/tty[AU][CS]*") // fails only on a bad pattern
	for _, link := range links {
		target, _ := os.Readlink(link)
		if strings.Contains(target, filepath.Base(controller)) && strings.Contains(target, fmt.Sprintf("-%d/", d.port)) {
			return "/dev/" + filepath.Base(link)
		}
	}
	return ""
}

func await(what string, holds func() bool) error {
	for end := time.Now().Add(time.Minute); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(end) {
			return errors.New("gave up waiting until " + what)
		}
	}
	return nil
}

// serve handles the controller's messages until the device is unplugged.
func (d *Device) serve() {
	for {
		var h header
		if binary.Read(d.socket, binary.BigEndian, &h) != nil {
			return
		}
		if h.Kind == unlink {
			d.update(func() { d.cancel(h.Sequence, uint32(h.Argument)) })
			continue
		}
		t := &transfer{sequence: h.Sequence, endpoint: byte(h.In<<7 | h.Endpoint), length: int(h.Length)}
		if h.In == 0 {
			t.data = make([]byte, t.length)
			if _, err := io.ReadFull(d.socket, t.data); err != nil {
				return
			}
		}
		d.update(func() {
			d.pending = append(d.pending, t)
			if d.cutOff && (h.Endpoint == 0 || t.endpoint == dataOut) {
				d.fail(t)
			} else if h.Endpoint == 0 {
				d.complete(t, d.control(h.Setup, t))
			}
		})
	}
}

// complete ends a transfer. For a read, data is what the driver gets.
func (d *Device) complete(t *transfer, data []byte) {
	d.remove(t.sequence)
	if t.endpoint&0x80 == 0 {
		d.reply(header{Kind: submitReply, Sequence: t.sequence, Length: int32(t.length)}, nil)
		return
	}
	data = data[:min(len(data), t.length)]
	d.reply(header{Kind: submitReply, Sequence: t.sequence, Length: int32(len(data))}, data)
}

// cancel answers a request to withdraw a transfer, which may be complete by now.
func (d *Device) cancel(request, sequence uint32) {
	h := header{Kind: unlinkReply, Sequence: request}
	if d.remove(sequence) {
		h.Argument = -int32(unix.ECONNRESET)
	}
	d.reply(h, nil)
}

func (d *Device) remove(sequence uint32) (found bool) {
	before := len(d.pending)
	d.pending = slices.DeleteFunc(d.pending, func(t *transfer) bool { return t.sequence == sequence })
	return len(d.pending) < before
}

func (d *Device) reply(h header, data []byte) {
	message, _ := binary.Append(nil, binary.BigEndian, h) // cannot fail for this type
	_, _ = d.socket.Write(append(message, data...))       // fails only after Unplug
}
