package tty

import (
	"errors"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// fakeRS485 stands in for a driver that has settings beyond those of the guest's.
// Like the serial core it caps the delays, picks a polarity, drops what the board
// lacks, and writes the result back.
type fakeRS485 struct{ state serialRS485 }

func (d *fakeRS485) ioctl(request uint, k *serialRS485) error {
	if request == unix.TIOCSRS485 {
		d.state = *k
		d.state.delayBefore = min(k.delayBefore, 100)
		d.state.flags &^= rs485TerminateBus
		if k.flags&(rs485RTSOnSend|rs485RTSAfterSend) == 0 {
			d.state.flags |= rs485RTSOnSend
		}
	}
	*k = d.state
	return nil
}

func TestRS485KeepsUnnamedFields(t *testing.T) {
	const addressing = 1 << 6
	driver := fakeRS485{serialRS485{flags: addressing | rs485RTSAfterSend, rest: [5]uint32{0x1234}}}
	settings := RS485{Enabled: true, RxDuringTx: true, DelayBeforeSend: 2 * time.Millisecond, DelayAfterSend: 3 * time.Millisecond}
	if err := changeRS485(settings, driver.ioctl); err != nil {
		t.Fatal(err)
	}
	if want := (serialRS485{addressing | 0x13, 2, 3, [5]uint32{0x1234}}); driver.state != want {
		t.Errorf("the driver has %+v, want %+v", driver.state, want)
	}
}

func TestRS485IsAllOrNothing(t *testing.T) {
	before := serialRS485{flags: rs485RTSAfterSend}
	for _, settings := range []RS485{
		{Enabled: true, TerminateBus: true},
		{Enabled: true, DelayBeforeSend: time.Second},
	} {
		driver := fakeRS485{before}
		if err := changeRS485(settings, driver.ioctl); !errors.Is(err, errors.ErrUnsupported) || driver.state != before {
			t.Errorf("%+v gives %v and leaves %+v", settings, err, driver.state)
		}
	}
}
