//go:build unix && !linux && !dragonfly

package tty

// TrueSpeed believes the driver's report.
func TrueSpeed(_ int, _, reported uint32) (rate uint32, why string) { return reported, "" }
