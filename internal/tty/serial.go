//go:build unix

package tty

import "time"

// RS485 converts to the public type of that name, which documents the fields.
type RS485 struct {
	Enabled, RTSOnSend, RTSAfterSend, RxDuringTx, TerminateBus bool
	DelayBeforeSend, DelayAfterSend                            time.Duration
}

// Counters converts to the public type of that name, which documents the fields.
type Counters struct {
	Rx, Tx, Frame, Parity, Overrun, BufferOverrun, Break, CTS, DSR, DCD, RI uint32
}
