//go:build unix && !linux && !openbsd && !solaris

package tty

// settle makes a request. The errors of these kernels need no correction.
func settle(_ int, _ uint, call func() error) error { return Retry(call) }
