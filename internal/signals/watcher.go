//go:build unix

package signals

import (
	"os"
	"os/signal"
	"syscall"
)

// A Watcher reacts to signals while it is switched on. The zero value is off.
type Watcher struct{ arrived chan os.Signal }

// Switch turns w on or off. While on, it calls react for each of the signals that
// is not ignored. One that arrives just before it goes off is still acted on.
func (w *Watcher) Switch(on bool, react func(syscall.Signal), signals ...syscall.Signal) {
	switch {
	case on && w.arrived == nil:
		arrived := make(chan os.Signal, len(signals))
		for _, sig := range signals {
			if !signal.Ignored(sig) {
				signal.Notify(arrived, sig)
			}
		}
		go func() {
			for sig := range arrived {
				react(sig.(syscall.Signal))
			}
		}()
		w.arrived = arrived
	case !on && w.arrived != nil:
		signal.Stop(w.arrived)
		close(w.arrived)
		w.arrived = nil
	}
}
