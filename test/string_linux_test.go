package termios_test

import (
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// People store these lines. Add to them when the format grows; never edit one.
func TestStoredLinesStillOpen(t *testing.T) {
	t.Parallel()
	var sane termios.Termios
	sane.MakeSane()

	k := unix.Termios{
		Iflag: unix.IUTF8 | 0x40000000, Oflag: unix.TAB3 | unix.CR2, Lflag: unix.EXTPROC, Line: 2,
		Cflag:  unix.CS7 | unix.PARENB | unix.CMSPAR | unix.CSTOPB | unix.CRTSCTS | unix.BOTHER | unix.B1200<<16,
		Ospeed: 250000,
	}
	k.Cc[unix.VINTR], k.Cc[unix.VQUIT], k.Cc[unix.VERASE], k.Cc[unix.VTIME], k.Cc[18] = ' ', 0xff, '7', 10, 1

	for line, want := range map[string]termios.Termios{
		`38400 8N1 cread icrnl ixon opost onlcr isig icanon iexten echo echoe echok echoke echoctl ` +
			`intr ^C quit ^\ erase ^? kill ^U eof ^D eol undef eol2 undef start ^Q stop ^S susp ^Z ` +
			`rprnt ^R werase ^W lnext ^V discard ^O swtch undef min 1 time 0`: sane,
		`250000 7S2 ispeed 1200 -inpck crtscts iutf8 iflag 0x40000000 cr2 tab3 extproc ` +
			`intr 0x20 quit 0xff erase 7 kill undef eof undef eol undef eol2 undef start undef stop undef susp undef ` +
			`rprnt undef werase undef lnext undef discard undef swtch undef min 0 time 10 cc18 ^A line 2`: termios.FromUnix(k),
	} {
		Equal(t, "opened", parse(t, line), want)
		Equal(t, "written", want.String(), line)
	}
}
