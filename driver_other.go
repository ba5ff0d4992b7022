//go:build unix && !linux

package termios

import "time"

func getRS485(fd int) (RS485, error) { return RS485{}, lacking(fd, "RS-485") }

func setRS485(fd int, _ RS485) error { return lacking(fd, "RS-485") }

func getCounters(fd int) (Counters, error) { return Counters{}, lacking(fd, "reading counters") }

func setLowLatency(fd int, _ bool) error { return lacking(fd, "low latency") }

// transmitterBusy reports false: only Linux has a request for it.
func transmitterBusy(int) (bool, error) { return false, nil }

func kernelTimedBreak(fd int, _ time.Duration) error { return lacking(fd, "break") }
