//go:build unix

package termios

// SearchDevices is the fallback of Name.
var SearchDevices = searchDevices
