//go:build unix && !linux

package tty

import "time"

// GetRS485 is for Linux only.
func GetRS485(fd int) (RS485, error) { return RS485{}, lacking(fd, "RS-485") }

// SetRS485 is for Linux only.
func SetRS485(fd int, _ RS485) error { return lacking(fd, "RS-485") }

// GetCounters is for Linux only.
func GetCounters(fd int) (Counters, error) { return Counters{}, lacking(fd, "reading counters") }

// SetLowLatency is for Linux only.
func SetLowLatency(fd int, _ bool) error { return lacking(fd, "low latency") }

// transmitterBusy reports false: only Linux has a request for it.
func transmitterBusy(int, time.Duration) (bool, error) { return false, nil }

func kernelTimedBreak(fd int, _ time.Duration) error { return lacking(fd, "break") }

func startCounting(int) (Counters, uint32) { return Counters{}, 0 }
