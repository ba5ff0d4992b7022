//go:build dragonfly || freebsd

package termios

import "golang.org/x/sys/unix"

// The treatment of tabs on FreeBSD and DragonFly.
const (
	TABDLY OutputFlags = unix.TABDLY // mask for TAB0 and TAB3
	TAB0   OutputFlags = unix.TAB0   // send tabs as they are
	TAB3   OutputFlags = unix.TAB3   // turn tabs into spaces
)

// VERASE2 is the index in Termios.Cc of a second erase character.
const VERASE2 = unix.VERASE2

var freebsdChars = []charWord{
	{"dsusp", VDSUSP, ctrl & 'Y'}, {"status", VSTATUS, ctrl & 'T'}, {"erase2", VERASE2, ctrl & 'H'},
}
