//go:build unix

package termios_test

import (
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

var _ flag.Value = new(termios.Termios)

func TestSpellingsOfSpeedAndFrameAgree(t *testing.T) {
	t.Parallel()
	want := termios.Termios{Cflag: termios.CS8, Ispeed: 115200, Ospeed: 115200}
	for _, text := range []string{
		"115200 8N1", "115200 8n1", "115200,8,N,1", "115200/8-N-1", "115200-8-n-1", "115200,8N1",
		"115200, 8, N, 1", "115200 8 N 1", "115200 / 8N1", "8N1 115200", "115200 CS8 -PARENB",
		"\ufeff115200\t8N1\r\n", "115200\u00a08N1", "115200\u202f8N1\u00a0", "\n 115200\n8N1\n",
		"ISPEED 115200 Ospeed 115200 8 N 1", "9600 115200 7N2 8N1",
		"115200\u200b8N1",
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
		"81Necho": `"81Necho" is no speed`, "8_1": `"8_1" is no speed`, "8~1": `"8~1" is no speed`, "8N2.5": `not "2.5"`,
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

func TestOnlyUTF16IsToldToAddAByteOrderMark(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]bool{"r\x00a\x00w\x00": true, "\x00r\x00a\x00w": true, "ab": false, "crtscts\x00": false} {
		err := new(termios.Termios).Set(text)
		WantRefusal(t, err, "unknown setting")
		Equal(t, fmt.Sprint("advice in ", err), strings.Contains(fmt.Sprint(err), "byte-order mark"), want)
	}
}

func TestMistakesDoNotBecomeSpeeds(t *testing.T) {
	t.Parallel()
	const frame, spaces, unknown = "mistyped frame", "without spaces", `unknown word "local"`
	refusesText(t, map[string]string{
		"9600 91N": "like 8N1", "9600 83N": "like 8N1", "9600 81N8": "like 8N1", "9600 81X": "parity must",

		"9600 801": `"801"`, "9600 702": frame, "801 9600": frame, "9600 raw 801": frame, "B9600 801": frame, "9600 810": frame,
		"9600 81": frame, "ospeed 9600 701": frame, "baud=9600 801": frame, "9600 8N1 1": frame,
		"801 raw 702": frame,

		"9600 cstopb 2": "no value", "cstopb 2": "no value", "crtscts 1": "no value", "9600 crtscts 0": "no value", "cs8,81": frame,
		"clocal 0": `"-clocal" turns it off`, "clocal 0 9600": "no value", "cs8 1": "no value; for a speed", "25000O": "mistyped zero",
		"3360O": "mistyped zero", "61440O": "mistyped zero",
		"960O": "mistyped zero", "11520o 8N1": "mistyped zero", "baud=1000 000": spaces, "baud=115 200 parity=n": spaces,

		"1000 000": `"1000 000"`, "1000 000 8N1": spaces, "1200 000": spaces, "1843 200": spaces, "96 00": spaces, "11 5200": spaces,
		"1 000000": spaces, "115 200,8,N,1": spaces, "speed 2000 000": spaces, "ispeed 1000\u202f000": spaces, "B1000 000": spaces,
		"110 592": spaces, "110 592n8": spaces, "1234 567": spaces, "1200 050": spaces, "12 0000": spaces,

		"9600 stop = 2": "stop=2", "erase = 8": `"erase = 8"`, "erase = 127": "leave out the =", "ERASE = 0377": "leave out",
		"intr = 3 -echo": "leave out", "stop : 2": "leave out the :", "stop = 2 8N1": "stop=2", "erase = 127,cs8": "leave out",

		"115,200,cs8": `"115,200"`, "115 200,cs8": spaces, "9600,cs8,1": "too low", "echo,0": "too low", "9600,cs8,801": frame,
		"115200,cs8,crtscts 0": "no value", "8N1,IXON 0": "no value", "cs8,crtscts 1": "no value", "cs8,115 200": spaces, "raw,1000 000": spaces,
		"9600,cs8,": "each side", "9600,,cs8": `"9600,"`, ",cs8": "each side", "9600,cs8,-parneb": `"-parneb"`, "raw,min 1": `"min"`,

		"9600n81,local": unknown, "9600n81,local,clocal": unknown, "115200n8r,local": unknown, "9600,n,8,1,local": unknown,
		"9600,8,N,1,local": unknown, "9600, local": unknown, "local,cs8,remote": unknown, "9600 clocal 0": "no value",
	})
}

func TestValidTextThatResemblesAMistakeIsAccepted(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"115200 81N": "115200 8N1", "9600 71E": "9600 7E1", "9600,72o": "9600 7O2", "71E 9600": "9600 7E1", "82n": "4800 8N2",

		"115200,cs8,-parenb,-cstopb": "115200 8N1", "9600, CS7, parenb,\n-parodd": "9600 7E2", "cs8,-parenb,300 -cstopb": "300 8N1",
		"9600,8,N,1,raw": "9600 8N1", "9600n8,-echo": "9600 8N1", "B300,-cstopb": "300 6O1",
		"-echo,9600 7E1": "9600 7E1", "-echo,9600 8N1 300": "300 8N1", "9600,cs8,-parenb 300": "300 8N2",

		"9600 8N1 115200": "115200 8N1", "9600 300": "300 6O2", "250000 300": "300 6O2", "9600 100": "100 6O2", "300 134.5": "134 6O2",
		"9600 45": "45 6O2", "10400 8N1 5": "5 8N1", "9600 8N1 0": "0 8N1", "300 09600": "9600 6O2", "9600 75n": "75 8N1", "56n8": "56 8N1",
		"801": "801 6O2", "raw 8": "8 6O2", "801 ispeed 75": "801 6O2", "9600 speed 801": "801 6O2", "9600 801 baud": "801 6O2",
		"9600 801 8N1": "801 8N1", "801 8N1 9600": "9600 8N1", "erase = 300": "300 6O2", "erase = 8N1": "4800 8N1", "erase = 110": "110 6O2",
		"1000 300": "300 6O2", "hupcl 0": "0 6O2", "-clocal 0": "0 6O2", "raw 0": "0 6O2",
		"9600 hupcl 0": "0 6O2", "9600 -clocal 0": "0 6O2", "9600 cs8 0": "0 8O2", "9600 raw 0": "0 6O2", "9600,cs8 0": "0 8O2",
		"9600n81,clocal": "9600 8N1", "raw,exta": "19200 6O2", "raw,9600, n, 8, 1, x 300": "300 8N1",
		"9600 hupcl speed 0": "0 6O2", "960o8": "960 8O1", "9600o": "9600 8O1",

		"7488O": "7488 8O1", "115200o": "115200 8O1", "960n": "960 8N1", "9600 110": "110 6O2", "801 raw 801": "801 6O2",
		"74880 500": "500 6O2", "exta 300": "300 6O2", "1843 134.5": "134 6O2", "9600 hup 0": "0 6O2",
		"erase = 8,N,1": "4800 8N1", "erase = 100n": "100 8N1", "cs8,echo" + strings.Repeat(" echo", 40) + " 300": "300 8O2",
	} {
		s := parse(t, "4800 6O2")
		Check(t, s.Set(text))
		Equal(t, text, fmt.Sprint(s.Ospeed, " ", s.Frame()), want)
	}
	s := parse(t, "erase = kill , intr : cs8,echo quit , echo")
	Equal(t, "signs as characters", string([]byte{s.Cc[unix.VERASE], s.Cc[unix.VKILL], s.Cc[unix.VINTR], s.Cc[unix.VQUIT]}), "=,:,")
}

// This test is not parallel, because it counts what the whole process allocates.
func TestSetAllocatesInProportion(t *testing.T) {
	allocated := func(text string) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		parse(t, text)
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	for _, piece := range []string{"raw,sane ", "raw,9600, 8N1 ", "echo "} {
		n := (64 << 10) / len(piece)
		tenth, whole := allocated(strings.Repeat(piece, n/10)), allocated(strings.Repeat(piece, n))
		if whole > 15*tenth+1<<20 {
			t.Errorf("%q: 64 KiB take %d bytes, and a tenth of that %d", piece, whole, tenth)
		}
	}
}

// Only Solaris, illumos and AIX can fail this: VMIN shares its slot with VEOF there.
func TestSwitchingICANONByWord(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	apply := func(words string) (cc [termios.NCCS]byte) {
		Change(t, slave, func(s *termios.Termios) { Check(t, s.Set(words)) })
		return KernelState(t, slave).Cc
	}
	for words, want := range map[string]byte{"cbreak": 1, "-icanon": 1, "eof ^D -icanon": 1, "min 4 -icanon": 4, "-icanon min 4": 4} {
		apply("sane")
		cc := apply(words)
		Equal(t, "VMIN and VTIME after "+words, [2]byte{cc[unix.VMIN], cc[unix.VTIME]}, [2]byte{want, 0})
	}
	for _, words := range []string{"icanon", "-cbreak"} {
		apply("sane raw")
		cc := apply(words)
		Equal(t, "VEOF and VEOL after "+words, [2]byte{cc[unix.VEOF], cc[unix.VEOL]}, [2]byte{4, termios.VDISABLE})
	}
}

func FuzzSet(f *testing.F) {
	for _, seed := range []string{
		"115200,8,N,1 raw -echo", "9600/7-e-2 intr ^C min 0x10", "sane ispeed 134.5 cc7 \xff line 3 oflag 0777", "\ufeff8N1\r\n",
		RandomTermios(Seeded()).String(),
		"115200n8r 9600e72", "96,n,8,1,x", "baud=9600 parity=n data=5 stop=1.5 octs=on rts=hs xon=off", "speed 1200 B300 5N1.5 reprint ^X",
		"speed 9600 baud; rows 24; 80 columns; line = 0; intr = M-^C; eol = <undef>; eol2 =  ; kill = ;; min = 1; lflags: echo",
		"115200,cs8, -parenb 71E", "9600 801", "1000 000", "stop = 2",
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
