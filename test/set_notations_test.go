//go:build unix

package termios_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestNotationsOfOtherTools(t *testing.T) {
	t.Parallel()
	hardware := "crtscts"
	switch runtime.GOOS {
	case "aix":
		t.Skip("AIX has no hardware flow control")
	case "solaris", "illumos":
		hardware += " crtsxoff"
	}
	none := strings.ReplaceAll(" "+hardware, " ", " -")
	file := "# modem\r\n9600 8N1 # \U0001f600 echo\r\n\r\nerase # # not kill @\r#echo\n-echo\n#"
	r := Seeded()
	for text, means := range map[string]string{
		"115200n8": "115200 8N1", "115200n81": "115200 8N1", "115200n": "115200 8N1", "115200N8R": "115200 8N1 " + hardware,
		"9600e7": "9600 7E1", "9600o72r -echo": "9600 7O2 -echo " + hardware, "50n51.5": "50 5N2", "300n8 1200": "1200 8N1",

		"9600,n,8,1": "9600 8N1", "9600, E, 7, 2 -echo": "9600 7E2 -echo", "9600-N-8-1": "9600 8N1", "9600 N81": "9600 8N1",
		"96,n,8,1": "9600 8N1", "19,o,5,1.5": "19200 5O2",
		"9600,n,8,1,x": "9600 8N1 ixon ixoff" + none, "9600,n,8,1,P": "9600 8N1 -ixon -ixoff " + hardware,

		"baud=9600 parity=n data=8 stop=1": "9600 8N1", "STOP=1.5 # first\nData=5 PARITY=Even BAUD=12": "1200 5E2",
		"baud=300": "300", "7E1 -inpck stop=2": "7E2 -inpck", "7N2 parity=o": "7O2",
		"7E1 stop=2": "7E2", "baud=300 baud=300": "300",
		"xon=on": "ixon ixoff", "rts=hs octs=on": hardware,
		"to=off xon=off odsr=off octs=off dtr=on rts=on idsr=off": "-ixon -ixoff" + none,

		"speed 1200": "1200", "B115200": "115200", "b134": "134", "9600 baud": "9600", "speed extb": "38400",
		"5N1.5": "5N2", "9600,5,n,1.5": "9600 5N2", "reprint ^X": "rprnt ^X",

		"speed 9600 baud; rows 24; columns 80; line = 0; intr = ^C; eol = <undef>;": "9600 line 0 intr ^C eol undef",
		"ispeed 75 baud; ospeed 1200 baud; 24 rows; 80 columns;":                    "ispeed 75 ospeed 1200",
		"intr = ;; quit = M-^A; erase = #; kill = M-;; eol2 =  ; werase = M- ;":     "intr ; quit 0x81 erase # kill 0xbb eol2 0x20 werase 0xa0",
		"intr = ^; quit = ^^; erase = =; kill = M; min = 10; time = 255;":           "intr ^ quit 0x1e erase 61 kill M min 10 time 255",
		"intr = 300 erase = echo": "intr 61 300 erase 61 echo",

		"9600 baud;": "9600", "intr =  ^C; quit =  ;;": "intr ^C quit ;",

		file: "9600 8N1 erase 35 -echo", inUTF16(file, binary.LittleEndian): "9600 8N1 erase 35 -echo",
		inUTF16(file, binary.BigEndian): "9600 8N1 erase 35 -echo",
	} {
		for range 10 {
			want := RandomTermios(r)
			got := want
			Check(t, errors.Join(got.Set(text), want.Set(means)))
			Equal(t, fmt.Sprintf("%q", text), got, want)
		}
	}
}

func TestNoNotationIsGuessed(t *testing.T) {
	t.Parallel()
	refusesText(t, map[string]string{
		"115200x8": "parity must", "115200n9": "data bits", "115200n83": "stop bits", "115200n8x": "only r", "9600n81.5": "needs 5 data bits",
		"18n1": "neither", "115 200n8": "without spaces", "115 200,n,8,1": "without spaces", "99999999999n8": "no speed",
		"console=ttyS0,115200n8": "name of the device", "COM1: baud=9600": "name of the device",
		"9600,n,8": "as in 9600,n,8,1", "9600,n": "as in", "9600,,8,1": `"9600,,8,1"`, "9600,n,8,1,q": "only ,x or ,p", "0,n,8,1": `"0,n,8,1"`,
		"baud=": "one value", "baud=0": "no baud rate", "baud=9600 baud=300": "one value", "parity=yes": "parity must", "parity=no": "parity must",
		"data=9": "data bits", "data=8 stop=1.5": "needs 5 data bits", "octs=on": "together", "dtr=hs": "no equivalent",
		"rts=hs": "together", "octs=off rts=hs": "together", "9600,n,.5": "as in",
		"speed": "needs a value", "speed 115 200": "without spaces", "B": `"B"`, "B96x": "no speed",
		"speed 0 baud; rows 0;": "cannot name", "ispeed 0 baud; ospeed 0 baud;": "cannot name",
		"eol2 = ; swtch = <undef>;": "space may have been lost", "intr = ^c;": "no character", "intr = ^C": `"^C"`,
		"min = 1": "cut short", "min = 256;": `"256"`, "rows x;": `"rows"`, "echo#comment": `"echo#comment"`,
		"ecko = 1;": `"ecko"`, "ecko 24;": `"ecko"`, "min = termios;": `"termios"`, "intr = ^Cx": `"^Cx"`,
		"intr = ^1;": "no character", "intr = xC;": "no character", "intr = \x01;": "no character", "intr = \x7f;": "no character",
		"\x00\x00\xfe\xff\x00\x00\x00e": "UTF-32",
		savedByGNU[:60]:                 "cut short or from another system", savedByGNU + ":0": "37 fields", savedByGNU[:len(savedByGNU)-1] + "1": "another system",
		"\xff\xfe\x00\xd8e\x00": "damaged", "\xff\xfe\x00\x00e\x00\x00\x00": "UTF-32", "e\x00c\x00h\x00o\x00": "byte-order mark",
		inUTF16(strings.Repeat("echo ", 7000), binary.LittleEndian): "64 KiB",
	})
}

func TestSavedTextStaysOnItsSystem(t *testing.T) {
	t.Parallel()
	switch runtime.GOOS {
	case "linux":
		refusesText(t, map[string]string{savedByBSD: "macOS or a BSD", "speed 9600 baud;\nlflags: icanon": "macOS or a BSD"})
	case "freebsd", "dragonfly":
		refusesText(t, map[string]string{savedByGNU: "another system", savedByBSD: "lacks erase2"})
	case "darwin", "netbsd", "openbsd":
		Equal(t, "speed", parse(t, savedByBSD).Ospeed, 9600)
		refusesText(t, map[string]string{
			savedByGNU: "another system", savedByBSD + ":erase2=8": "another system",
			savedByBSD[:len(savedByBSD)-2]: "cut short", strings.TrimSuffix(savedByBSD, ":ospeed=9600"): "lacks ospeed",
			strings.ReplaceAll(savedByBSD, "9600", "0"):            "no rate",
			strings.Replace(savedByBSD, "iflag=", "iflag=4000", 1): "another system",
		})
	default:
		refusesText(t, map[string]string{savedByGNU: "another system", savedByBSD: "macOS or a BSD"})
	}
}

// realStty runs the system's stty on a terminal.
func realStty(t *testing.T, terminal *os.File, option string) string {
	t.Helper()
	cmd := exec.Command(Tool(t, "stty"), option)
	var complaints strings.Builder // BusyBox's complains that a pipe has no window size
	cmd.Stdin, cmd.Stderr, cmd.Env = terminal, &complaints, []string{"LC_ALL=C"}
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("stty %s: %v\n%s", option, err, &complaints)
	}
	return string(out)
}

// listedFlags returns the flags that the system's stty -a lists.
func listedFlags(t *testing.T) []string {
	t.Helper()
	words := `ignbrk brkint ignpar parmrk inpck istrip inlcr igncr icrnl ixon ixoff ixany imaxbel opost onlcr
		isig icanon iexten echo echoe echok echonl noflsh tostop echoprt echoctl echoke parodd hupcl cstopb clocal crtscts`
	if runtime.GOOS != "darwin" { // Apple's stty does not list it
		words += " ocrnl"
	}
	switch runtime.GOOS {
	case "linux":
		words += " iutf8 olcuc onocr onlret ofdel cmspar tabs"
		if !sttyIsFrom(t, "uutils") {
			words += " iuclc ofill xcase"
		}
	case "freebsd", "darwin":
		words += " onocr onlret oxtabs altwerase nokerninfo ccts_oflow crts_iflow cdtr_iflow cdsr_oflow mdmbuf parenb"
	case "netbsd":
		words += " oxtabs altwerase nokerninfo cdtrcts mdmbuf parenb"
	}
	return strings.Fields(words)
}

// randomListable returns random settings of those that stty -a lists.
func randomListable(t *testing.T, r *rand.Rand, flags []string, from termios.Termios) termios.Termios {
	t.Helper()
	if runtime.GOOS == "linux" {
		Check(t, from.Set(fmt.Sprintf("nl%d cr%d bs%d vt%d ff%d line %d", r.IntN(2), r.IntN(4), r.IntN(2), r.IntN(2), r.IntN(2), r.IntN(9))))
	}
	for _, flag := range flags {
		Check(t, from.Set([]string{"", "-"}[r.IntN(2)]+flag))
	}
	for name := range strings.FieldsSeq("intr quit erase kill eof eol eol2 start stop susp rprnt werase lnext discard min time") {
		c := []byte{byte(r.Uint32()), " ;#=^M-\xa0\xbb\x00\x7f\xff"[r.IntN(12)]}[r.IntN(2)]
		Check(t, from.Set(fmt.Sprintf("%s %#x", name, c)))
	}
	Check(t, from.SetSpeed(TableSpeeds[r.IntN(17)]))
	return from
}

func TestOutputOfTheRealStty(t *testing.T) {
	t.Parallel()
	if slices.Contains([]string{"solaris", "illumos", "aix"}, runtime.GOOS) {
		t.Skip("this system's stty has forms of its own")
	}
	_, theirs := OpenPTY(t)
	_, ours := OpenPTY(t)
	r, flags, fresh := Seeded(), listedFlags(t), GetAttr(t, ours)
	for range 100 {
		Check(t, termios.SetAttr(theirs, termios.TCSAFLUSH, randomListable(t, r, flags, fresh)))
		for _, option := range []string{"-a", "-g"} {
			text, s := realStty(t, theirs, option), randomListable(t, r, flags, fresh)
			if option == "-g" { // which leaves out Linux's c_line
				Check(t, s.Set(regexp.MustCompile(`line = \d+;`).FindString(realStty(t, theirs, "-a"))))
			}
			if strings.Contains(text, "= \t;") || strings.Contains(text, "= \n;") { // BusyBox's ^I and ^J
				refusesText(t, map[string]string{text: "no character as stty lists one"})
				continue
			}
			if err := s.Set(text); err != nil {
				t.Fatalf("%v in\n%s", err, text)
			}
			Check(t, termios.SetAttr(ours, termios.TCSAFLUSH, s))
			Equal(t, text, KernelState(t, ours), KernelState(t, theirs))
		}
	}
}

func TestOutputOfPlainSttyIsRefused(t *testing.T) {
	t.Parallel()
	const advice, start = "stty -a or stty -g", "speed 9600 baud; line = 0;\n"
	refusesText(t, map[string]string{
		start + "-brkint -imaxbel": advice, start: advice, start + "erase = ^H; min = 1; time = 0;\n-icanon -cstopb": advice,
		"ispeed 75 baud; ospeed 1200 baud; line = 0;\n-brkint": advice,
		start + "cstopb": advice, start + "raw": advice,
	})
	Equal(t, "BusyBox's -a", parse(t, start+"intr = ^C;\n-parenb cs8 cstopb cread"), parse(t, "9600 8N2 intr ^C cread"))
	Equal(t, "typed words", parse(t, "9600 baud line 0"), parse(t, "9600"))

	if slices.Contains([]string{"solaris", "illumos", "aix"}, runtime.GOOS) {
		t.Skip("this system's stty has forms of its own")
	}
	_, slave := OpenPTY(t)
	Change(t, slave, func(s *termios.Termios) { Check(t, s.Set("9600 8N2 -brkint")) })
	plain := exec.Command(Tool(t, "stty"))
	plain.Stdin = slave
	refusesText(t, map[string]string{Succeed(t, plain): advice})
}

func TestSttyThatLostTheRate(t *testing.T) {
	t.Parallel()
	LinuxOnly(t, "the BSDs' stty prints any rate")
	NeedSpeeds(t, 250000, 250000)
	_, slave := OpenPTY(t)
	Change(t, slave, Speeds(250000, 250000))
	refusesText(t, map[string]string{realStty(t, slave, "-g"): "no rate"})
	if text := realStty(t, slave, "-a"); strings.HasPrefix(text, "speed 250000 ") { // from uutils, or with a newer C library
		Equal(t, "speed", parse(t, text).Ospeed, 250000)
	} else {
		refusesText(t, map[string]string{text: "cannot name"})
	}
}

// The time per byte stays level as the text grows.
func BenchmarkSet(b *testing.B) {
	for _, piece := range []string{"echo ", "9600 ", "# ", " ", "baud=96 ", "intr = ^C; ", "9600,n,8,1 ", "1", "1:"} {
		for _, size := range []int{4 << 10, 64 << 10} {
			text := strings.Repeat(piece, size/len(piece))
			b.Run(fmt.Sprintf("%q/%d", piece, size), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					_ = new(termios.Termios).Set(text) // some are refused
				}
			})
		}
	}
}
