//go:build unix

package mode

import (
	"syscall"

	"github.com/termios/termios/internal/cause"
	"github.com/termios/termios/internal/fdwatch"
	"github.com/termios/termios/internal/job"
	"github.com/termios/termios/internal/tty"
)

// A pinned handle remembers its terminal, so that a mode is never restored on
// another terminal that has taken over the file descriptor number.
type pinned struct {
	handle tty.Handle
	device tty.Device
	key    terminalKey
	watch  *fdwatch.Watch // needed because a new pty can have an old one's device number
}

func pin(h tty.Handle, device tty.Device, key terminalKey) pinned {
	p := pinned{handle: h, device: device, key: key}
	if !h.IsFile && !key.controlling {
		p.watch = fdwatch.Start(h.Number)
	}
	return p
}

func (p *pinned) release() { p.watch.Stop() }

// use runs call on the file descriptor, if that still leads to the same terminal.
func (p *pinned) use(call func(fd int) error) error {
	return p.handle.Use(func(fd int) error {
		if err := p.check(fd); err != nil {
			return err
		}
		return call(fd)
	})
}

func (p *pinned) check(fd int) error {
	if device, err := tty.DeviceOf(fd); err == nil && device == p.device && !p.watch.Closed() {
		return nil
	}
	// The controlling terminal has a second device number, that of /dev/tty.
	if p.key == controllingKey() && job.Controls(fd) {
		return nil
	}
	// A terminal that has been hung up may no longer tell which it is.
	if err := tty.Probe(fd); err != nil && !tty.MeansNoTerminal(err) {
		return err
	}
	return cause.New("the descriptor was closed and has been reused", syscall.EBADF)
}
