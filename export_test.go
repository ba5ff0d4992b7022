//go:build unix

package termios

// Request returns the ioctl for a selector.
var Request = When.request
