//go:build unix

package tty

// SearchDevices is the fallback of Name.
var SearchDevices = searchDevices
