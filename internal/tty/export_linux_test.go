package tty

import "unsafe"

// SerialLayout describes the structures of port_linux.go in the words of
// testdata/layout.c.
func SerialLayout() map[string]uint64 {
	var (
		r serialRS485
		s serialInfo
		c serialCounters
	)
	layout := map[string]uint64{}
	for name, value := range map[string]uintptr{
		"serial_rs485":                       unsafe.Sizeof(r),
		"serial_rs485.flags":                 unsafe.Offsetof(r.flags),
		"serial_rs485.delay_rts_before_send": unsafe.Offsetof(r.delayBefore),
		"serial_rs485.delay_rts_after_send":  unsafe.Offsetof(r.delayAfter),
		"SER_RS485_ENABLED":                  uintptr(r.with(RS485{Enabled: true}).flags),
		"SER_RS485_RTS_ON_SEND":              uintptr(r.with(RS485{RTSOnSend: true}).flags),
		"SER_RS485_RTS_AFTER_SEND":           uintptr(r.with(RS485{RTSAfterSend: true}).flags),
		"SER_RS485_RX_DURING_TX":             uintptr(r.with(RS485{RxDuringTx: true}).flags),
		"SER_RS485_TERMINATE_BUS":            uintptr(r.with(RS485{TerminateBus: true}).flags),
		"serial_struct":                      unsafe.Sizeof(s),
		"serial_struct.flags":                unsafe.Offsetof(s.flags),
		"serial_struct.type":                 unsafe.Offsetof(s.kind),
		"serial_struct.custom_divisor":       unsafe.Offsetof(s.customDivisor),
		"serial_struct.baud_base":            unsafe.Offsetof(s.baudBase),
		"serial_struct.io_type":              unsafe.Offsetof(s.ioType),
		"ASYNC_SPD_MASK":                     spdMask,
		"ASYNC_SPD_HI":                       spdHi,
		"ASYNC_SPD_VHI":                      spdVhi,
		"ASYNC_SPD_SHI":                      spdShi,
		"ASYNC_SPD_WARP":                     spdWarp,
		"ASYNC_SPD_CUST":                     spdCust,
		"ASYNC_LOW_LATENCY":                  asyncLowLatency,
		"serial_icounter_struct":             unsafe.Sizeof(c),
		"serial_icounter_struct.cts":         unsafe.Offsetof(c.cts),
		"serial_icounter_struct.dsr":         unsafe.Offsetof(c.dsr),
		"serial_icounter_struct.rng":         unsafe.Offsetof(c.rng),
		"serial_icounter_struct.dcd":         unsafe.Offsetof(c.dcd),
		"serial_icounter_struct.rx":          unsafe.Offsetof(c.rx),
		"serial_icounter_struct.tx":          unsafe.Offsetof(c.tx),
		"serial_icounter_struct.frame":       unsafe.Offsetof(c.frame),
		"serial_icounter_struct.overrun":     unsafe.Offsetof(c.overrun),
		"serial_icounter_struct.parity":      unsafe.Offsetof(c.parity),
		"serial_icounter_struct.brk":         unsafe.Offsetof(c.brk),
		"serial_icounter_struct.buf_overrun": unsafe.Offsetof(c.bufOverrun),
	} {
		layout[name] = uint64(value)
	}
	return layout
}
