//go:build unix

package termios_test

import (
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

var _ flag.Value = new(termios.Termios)

func parse(t testing.TB, words string) termios.Termios {
	t.Helper()
	var s termios.Termios
	Check(t, s.Set(words))
	return s
}

func TestWaysToWriteALine(t *testing.T) {
	t.Parallel()
	want := termios.Termios{Cflag: termios.CS8, Ispeed: 115200, Ospeed: 115200}
	for _, text := range []string{
		"115200 8N1", "115200 8n1", "115200,8,N,1", "115200/8-N-1", "115200-8-n-1", "115200,8N1",
		"115200, 8, N, 1", "115200 8 N 1", "115200 / 8N1", "8N1 115200", "115200 CS8 -PARENB",
		"\ufeff115200\t8N1\r\n", "115200\u00a08N1", "115200\u202f8N1\u00a0", "\n 115200\n8N1\n",
		"ISPEED 115200 Ospeed 115200 8 N 1", "9600 115200 7N2 8N1",
	} {
		Equal(t, fmt.Sprintf("%q", text), parse(t, text), want)
	}
	Equal(t, "no words", parse(t, " \r\n"), termios.Termios{})
	Equal(t, "a frame with parity", parse(t, "7E1").Iflag, termios.INPCK)
	Equal(t, "a flag after a speed", parse(t, "echo 300 -echo"), termios.Termios{Ispeed: 300, Ospeed: 300})
	Equal(t, "split speeds", parse(t, "ispeed 75 ospeed 250000"), termios.Termios{Ispeed: 75, Ospeed: 250000})
}

func TestCharacterValues(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]byte{
		"^C": 3, "^c": 3, "^?": 0x7f, "^[": 0x1b, "^-": termios.VDISABLE, "undef": termios.VDISABLE, "UNDEF": termios.VDISABLE,
		"a": 'a', "A": 'A', "^": '^', ",": ',', "/": '/', "-": '-', "3": '3', "\xe9": 0xe9,
		"10": 10, "010": 8, "0x1F": 31, "255": 255,
	} {
		Equal(t, text, parse(t, "intr x INTR "+text).Cc[termios.VINTR], want)
	}
}

func TestBadTextChangesNothing(t *testing.T) {
	t.Parallel()
	for text, cause := range map[string]string{
		"ecko": `unknown setting "ecko"`, "-cs8": `"-cs8"`, "-sane": `"-sane"`, "--echo": `"--echo"`, "-": `"-"`,
		"-intr a": `"-intr"`, "cc99 a": `"cc99"`, "rows 24": `"rows"`, "-9600": `"-9600"`,
		"intr": `"intr" needs a value`, "ospeed": `"ospeed" needs a value`,
		"min 256": `min: "256"`, "time -1": `time: "-1"`, "min 09": `"09"`, "min 1_0": `"1_0"`, "min 0x": `"0x"`,
		"intr ^CC": `intr: "^CC"`, "intr \u00e9": `"\u00e9"`, "intr 256": `"256"`, "iflag 0x100000000": "iflag",
		"4294967296": `"4294967296"`, "ispeed fast": `ispeed: "fast"`, "9600baud": `"9600baud"`,
		"115,200": `"115,200"`, "115 200": `"115 200"`, "1\u00a0000\u00a0000": `"1 000"`, "ospeed 57 600": `"57 600"`,
		"9600 8": `"9600 8"`, "9600,8,N": `"9600,8,N"`,
		"9600 9N1": `"9N1": data bits`, "9600,8,N,3": "stop bits", "9600/8X1": "parity",
		"\x1b[2J\x00": `"\x1b[2J\x00"`, strings.Repeat("x", 1000): `xxx"...`,
		strings.Repeat("echo ", 13108): "64 KiB",
	} {
		want := RandomTermios(Seeded())
		got := want
		WantRefusal(t, got.Set("raw 50 sane "+text), cause)
		Equal(t, "settings", got, want)
	}
	WantRefusal(t, new(termios.Termios).Set("\xff\xfer\x00a\x00w"), "UTF-16")
	Check(t, new(termios.Termios).Set(strings.Repeat("raw ", 16<<10)))
}

func FuzzSet(f *testing.F) {
	for _, seed := range []string{
		"115200,8,N,1 raw -echo", "9600/7-e-2 intr ^C min 0x10", "sane ispeed 134.5 cc7 \xff line 3 oflag 0777", "\ufeff8N1\r\n",
		RandomTermios(Seeded()).String(),
		"115200n8r 9600e72", "96,n,8,1,x", "baud=9600 parity=n data=5 stop=1.5 octs=on rts=hs xon=off", "speed 1200 B300 5N1.5 reprint ^X",
		"speed 9600 baud; rows 24; 80 columns; line = 0; intr = M-^C; eol = <undef>; eol2 =  ; kill = ;; min = 1; lflags: echo",
		savedByGNU, savedByBSD, "erase # # comment\r\n-echo", inUTF16("9600 8N1 # \U0001f600", binary.BigEndian),
	} {
		f.Add(seed)
	}
	base := RandomTermios(Seeded())
	f.Fuzz(func(t *testing.T, text string) {
		got := base
		if err := got.Set(text); err != nil {
			wantSafeRefusal(t, err)
			Equal(t, "settings after an error", got, base)
			return
		}
		Equal(t, "round trip", parse(t, got.String()), got)
		if strings.HasPrefix(text, "\xff\xfe") || strings.HasPrefix(text, "\xfe\xff") {
			return // UTF-16
		}
		padded := base
		if err := padded.Set("\ufeff" + text + "\r\n"); len(text) < 60000 && (err != nil || padded != got) {
			t.Errorf("with a byte-order mark and CRLF: %v, %v", padded, err)
		}
	})
}

func FuzzParseFrame(f *testing.F) {
	for _, seed := range []string{"8N1", "7-e-2", "5,O,1", "9X1.5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		frame, err := termios.ParseFrame(text)
		if err != nil {
			wantSafeRefusal(t, err)
			return
		}
		Equal(t, "round trip", Must(termios.ParseFrame(frame.String())), frame)
		var s termios.Termios
		if err := s.Set(text); !errors.Is(err, errors.ErrUnsupported) && len(text) < 60000 {
			Check(t, err)
			Equal(t, "through Set", s.Frame(), frame)
		}
	})
}

func wantSafeRefusal(t *testing.T, err error) {
	t.Helper()
	text := err.Error()
	if !errors.Is(err, unix.EINVAL) || len(text) > 400 || strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		t.Errorf("got error %q", text)
	}
}
