//go:build unix

package termios

import "github.com/termios/termios/internal/stty"

// String returns t as one line of the words that [Termios.Set] takes:
//
//	38400 8N1 cread icrnl ixon opost onlcr isig icanon echo intr ^C ... min 1 time 0
//
// First come the output speed and the frame, then "ispeed N" if the input speed
// differs, the flags that are set, and every character. Bits and slots that have
// no name appear as "iflag 0x10000" and "cc17 ^A".
//
// Set of that line on a zero Termios gives t back, in this and every later
// release on the same OS, so the line is safe to store. If [FromUnix] could not
// read a speed of t, the result is not equal to t, but is refused likewise.
func (t Termios) String() string {
	if t.lacksRate() {
		t.Cflag |= otherSpeed // so that the stored line is refused as t is
	}
	return stty.Format(t.settings())
}

// Set changes t as the words say, from left to right. With [Termios.String] it
// makes *Termios a [flag.Value].
//
// The words are those of GNU stty, with its meanings:
//
//   - a flag, its negation or a style: echo, -echo, cs7, tab3;
//   - a character and its value: intr ^C, erase ^?, eol undef, quit q, kill 0x15;
//   - min N, time N, line N, ispeed N, ospeed N, or any speed as a bare number;
//   - a combination: raw, cooked, cbreak, sane, evenp, oddp, parity, pass8,
//     litout, nl, ek, tabs, lcase, decctlq, crt, dec, and stty's negations of them.
//
// stty's raw leaves echo on, unlike [Termios.MakeRaw], and its sane and cbreak
// differ from [Termios.MakeSane] and [Termios.MakeCbreak] too.
//
// A frame is also a word, applied as by [Termios.SetFrame]. So are the notations
// of other tools, which docs/text.md describes:
//
//	115200 8N1    115200,8,N,1    speed 115200    B115200
//	115200n8      115200n81       115200n8r
//	9600,n,8,1    baud=9600 parity=n data=8 stop=1
//	the output of stty -a or stty -g on this OS
//
// Letter case matters only in a character's value. Any white space separates
// words, and # in place of a word starts a comment. The text is UTF-8, or UTF-16
// with a byte-order mark.
//
// An unknown word, a missing or bad value, text that has lost information, or more
// than 64 KiB of it gives an error that matches EINVAL, and t stays as it was.
func (t *Termios) Set(words string) error {
	if t == nil {
		return errNilTermios()
	}
	s, err := stty.Parse(t.settings(), words)
	if err != nil {
		return err
	}
	t.Cflag, t.Iflag = ControlFlags(s.Flags[stty.Cflag]), InputFlags(s.Flags[stty.Iflag])
	t.Oflag, t.Lflag = OutputFlags(s.Flags[stty.Oflag]), LocalFlags(s.Flags[stty.Lflag])
	t.Cc, t.line, t.Ispeed, t.Ospeed = s.Cc, s.Line, Speed(s.Ispeed), Speed(s.Ospeed)
	t.unread = t.stillUnread()
	return nil
}

func (t Termios) settings() stty.Settings {
	return stty.Settings{
		Flags: [...]uint32{
			stty.Cflag: uint32(t.Cflag), stty.Iflag: uint32(t.Iflag), stty.Oflag: uint32(t.Oflag), stty.Lflag: uint32(t.Lflag),
		},
		Cc: t.Cc, Line: t.line, Ispeed: uint32(t.Ispeed), Ospeed: uint32(t.Ospeed),
	}
}
