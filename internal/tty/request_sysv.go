//go:build solaris || aix

package tty

// Converting to int also restores the sign of AIX's negative requests.
type requestNumber = int
