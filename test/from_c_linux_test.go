package termios_test

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// The tests in this file run the code of docs/from-c.md. Each piece becomes a function in
// one of these programs, which take the function's number and the path of a terminal.
const (
	cProgram = `#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>
static const char *path;
static int f, n;
static char buf[1];
static struct termios t, found;
static void get(void) { f = open(path, O_RDWR | O_NOCTTY); tcgetattr(f, &t); found = t; }
static void set(void) { if (tcsetattr(f, TCSANOW, &t) < 0) printf("refused "); }
static void restore(void) { tcsetattr(f, TCSANOW, &found); }
%s
int main(int argc, char **argv) {
	int (*pieces[])(void) = {%s};
	path = argv[2];
	return pieces[atoi(argv[1])]() != 0;
}
`
	goProgram = `package main
import ("errors"; "fmt"; "io"; "log"; "os"; "strconv"; "time"; "github.com/termios/termios"; "golang.org/x/sys/unix")
var (path string; f *os.File; n int; err error; buf = make([]byte, 1); t, found termios.Termios)
var _ = []any{errors.Is, io.EOF, unix.ENOTTY}
func get() { f, _ = termios.Open(path); termios.Tcgetattr(f, &t); found = t }
func set() { if termios.Tcsetattr(f, termios.TCSANOW, &t) != nil { fmt.Print("refused ") } }
func restore() { termios.Tcsetattr(f, termios.TCSANOW, &found) }
func read() { n, err = f.Read(buf) }
func readWaits() { time.AfterFunc(time.Second, func() { fmt.Print("waits "); os.Exit(0) }); read() }
func say(b bool) { if b { fmt.Print("yes ") } else { fmt.Print("no ") } }
%s
func main() {
	i, _ := strconv.Atoi(os.Args[1])
	path = os.Args[2]
	if err := []func() error{%s}[i](); err != nil { log.Fatal(err) }
}
`
)

// pieces runs one of the compiled pieces with slave as its standard input.
type pieces func(number int, slave *os.File) *exec.Cmd

func writeProgram(t *testing.T, name, program, function string, bodies []string) (source string, run pieces) {
	var functions, names string
	for i, body := range bodies {
		functions += fmt.Sprintf(function, i, body)
		names += fmt.Sprintf("piece%d, ", i)
	}
	source = filepath.Join(t.TempDir(), name)
	Check(t, os.WriteFile(source, fmt.Appendf(nil, program, functions, names), 0o600))
	return source, func(number int, slave *os.File) *exec.Cmd {
		cmd := exec.Command(source+".out", fmt.Sprint(number), slave.Name())
		cmd.Stdin = slave
		return cmd
	}
}

func compileC(t *testing.T, bodies ...string) pieces {
	source, run := writeProgram(t, "main.c", cProgram, "static int piece%d(void) {\n%s;\nreturn 0;\n}\n", bodies)
	Succeed(t, exec.Command(Tool(t, "cc"), "-o", source+".out", source))
	return run
}

func goBuild(t *testing.T, bodies ...string) (build *exec.Cmd, run pieces) {
	source, run := writeProgram(t, "main.go", goProgram, "func piece%d() error {\n%s\nreturn nil\n}\n", bodies)
	return exec.Command(Tool(t, "go"), "build", "-o", source+".out", source), run
}

func compileGo(t *testing.T, bodies ...string) pieces {
	build, run := goBuild(t, bodies...)
	Succeed(t, build)
	return run
}

func fromCPage(t *testing.T) string {
	Tool(t, "cc") // where there is no compiler, there may be no page either
	page, err := os.ReadFile("../docs/from-c.md")
	Check(t, err)
	return string(page)
}

func submatches(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

func TestFromCSetUps(t *testing.T) {
	t.Parallel()
	page := fromCPage(t)
	inC, inGo := submatches("(?s)```c\n(.*?)```", page), submatches("(?s)```go\n(.*?)```", page)
	if len(inC) != 2 || len(inGo) != 2 {
		t.Fatalf("the page has %d blocks of C and %d of Go; want 2 of each", len(inC), len(inGo))
	}
	inC[0] += `printf("%zd", read(port, buf, 1))`
	inGo[0] += `n, _ = port.Read(buf); fmt.Print(n)`
	languages := []pieces{compileC(t, inC...), compileGo(t, inGo...)}

	for _, words := range []string{"38400", "115200 cstopb crtscts hupcl ixoff inlcr istrip echonl min 5 time 3"} {
		var serial, raw [2]unix.Termios
		for i, run := range languages {
			master, slave := OpenPTY(t)
			Change(t, slave, func(s *termios.Termios) { Check(t, s.Set(words)) })
			before := KernelState(t, slave)

			done := Start(run(1, slave).Run)
			Eventually(t, "the terminal is raw", func() bool { raw[i] = KernelState(t, slave); return raw[i] != before })
			Write(t, master, "k")
			Check(t, Await(t, done))
			Equal(t, "settings after raw mode", KernelState(t, slave), before)

			Equal(t, "bytes read at the timeout", outputOf(t, run(0, slave)), "0")
			serial[i] = KernelState(t, slave)
		}
		Equal(t, "Go's raw mode from "+words, raw[1], raw[0])
		Equal(t, "Go's serial port from "+words, serial[1], serial[0])
		Equal(t, "Cflag of the port", serial[1].Cflag, unix.B9600|unix.CS8|unix.CLOCAL|unix.CREAD)
	}
}

// outputOf is Succeed for a program that could hang.
func outputOf(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	var out []byte
	if err := Await(t, Start(func() (err error) { out, err = cmd.CombinedOutput(); return err })); err != nil {
		t.Fatalf("%v: %v\n%s", cmd.Args, err, out)
	}
	return string(out)
}

// A trap says how to try one row of the page's table on a new pty, after get. An outcome
// is what the code printed, then the input and output speeds.
type trap struct {
	row       string // the start of the row's first cell
	c, ours   string // @ stands for the code in the row's first and last cell; "@; set()" if empty
	want      string // the outcome of both
	literal   string // the literal translation
	gives     string // its outcome
	typeError string // Go that must not compile
}

const (
	cTimeout  = "cfmakeraw(&t); t.c_cc[VMIN] = 0; t.c_cc[VTIME] = 2; set(); "
	goTimeout = "t.MakeRaw(); t.Cc[termios.VMIN] = 0; t.Cc[termios.VTIME] = 2; set(); "
	// thenStty shows the speeds, and then makes the request that "stty 115200" makes.
	thenStty = `; set(); k, _ := unix.IoctlGetTermios(0, unix.TCGETS); k.Cflag = k.Cflag&^unix.CBAUD | unix.B115200
		termios.Tcgetattr(f, &t); fmt.Print(t.Ispeed, t.Ospeed, " then "); unix.IoctlSetTermios(0, unix.TCSETS, k)`
)

var traps = []trap{
	{
		row: "`t.c_cflag = B9600", want: "9600 9600",
		typeError: "t.Cflag = termios.B9600 | termios.CS8",
		literal: `t = termios.Termios{}; t.Cflag = termios.ControlFlags(termios.B9600) | termios.CS8 | termios.CLOCAL | termios.CREAD
			say(t.Cflag&unix.PARENB != 0); set()`,
		gives: "yes 0 0",
	},
	{row: "`t.c_cflag &= ~CBAUD", want: "0 0", literal: "t.Cflag &^= termios.CBAUD; set()", gives: "38400 38400"},
	{
		row: "`n = (t.c_cflag & CBAUD)", c: `@; printf("%d ", n)`, ours: `@; fmt.Print(n, " ")`, want: "1 38400 38400",
		literal: "say(termios.Speed(t.Cflag&termios.CBAUD) == termios.B38400)", gives: "no 38400 38400",
	},
	{row: "`cfsetospeed", want: "9600 9600", literal: "termios.Cfsetospeed(&t, termios.B9600)" + thenStty, gives: "38400 9600 then 38400 115200"},
	{row: "`cfsetispeed", want: "9600 9600", literal: "termios.Cfsetispeed(&t, termios.B9600)" + thenStty, gives: "9600 38400 then 9600 115200"},
	{row: "`t.c_ispeed", ours: "set()", want: "38400 38400", literal: "t.Ispeed, t.Ospeed = 0, 0; set()", gives: "0 0"},
	{row: "`t.c_cc[VINTR]", want: "38400 38400", typeError: "t.Cc[termios.VINTR] = termios._POSIX_VDISABLE"},
	{
		row: "`t.c_cc[VMIN]", c: `cfmakeraw(&t); @; set(); printf("%zd ", read(f, buf, 1))`,
		ours: goTimeout + `@; read(); fmt.Print(n, " ")`, want: "0 38400 38400",
		literal: goTimeout + "readWaits()", gives: "waits 38400 38400",
	},
	{
		row: "`read` returns 0", c: cTimeout + `if (read(f, buf, 1) == 0) printf("yes ")`,
		ours: goTimeout + "termios.SetBlocking(f, true); read(); @; say(n == 0 && err == nil)", want: "yes 38400 38400",
		literal: goTimeout + `termios.SetBlocking(f, true); read(); fmt.Print(err, " ")`, gives: "EOF 38400 38400",
	},
	{
		row: "`read` fails", c: `fcntl(f, F_SETFL, O_NONBLOCK); if (read(f, buf, 1) < 0 && errno == EAGAIN) printf("yes ")`,
		ours: "n = 1; @; say(n == 0 && err == nil)", want: "yes 38400 38400",
		literal: "readWaits()", gives: "waits 38400 38400",
	},
	{
		row: "`tcsetattr` fails", c: `t.c_cflag &= ~CREAD; if (tcsetattr(f, TCSANOW, &t) < 0 && errno == EINVAL) printf("yes ")`,
		ours: "t.Cflag &^= termios.CREAD; @; say(errors.As(err, new(*termios.RejectedError)))", want: "yes 38400 38400",
		literal: "t.Cflag &^= termios.CREAD; set()", gives: "38400 38400",
	},
	{
		row: "`errno", c: `tcgetattr(1, &t); if (@) printf("yes ")`,
		ours: "err = termios.Tcgetattr(1, &t); say(@)", want: "yes 38400 38400",
		literal: "say(termios.Tcgetattr(1, &t) == unix.ENOTTY)", gives: "no 38400 38400",
	},
	{
		row: "`atexit", c: "@; cfsetspeed(&t, B9600); set(); exit(0)",
		ours: "t.SetSpeed(9600); set(); restore(); os.Exit(0)", want: "38400 38400",
		literal: "defer restore(); t.SetSpeed(9600); set(); os.Exit(0)", gives: "9600 9600",
	},
}

func TestFromCTraps(t *testing.T) {
	t.Parallel()
	rows := submatches("(?m)^\\| (`.*) \\|$", fromCPage(t))
	if len(rows) != len(traps) {
		t.Fatalf("the page has %d rows, and the test %d", len(rows), len(traps))
	}
	withCode := func(frame, cell string) string {
		code := strings.ReplaceAll(strings.Join(submatches("`(.*?)`", cell), "; "), `\|`, "|")
		return "get(); " + strings.Replace(cmp.Or(frame, "@; set()"), "@", strings.TrimPrefix(code, "_ = "), 1)
	}
	var inC, inGo []string
	for i, trap := range traps {
		cells := strings.Split(rows[i], " | ")
		if len(cells) != 3 || !strings.HasPrefix(cells[0], trap.row) {
			t.Fatalf("row %d is %q; want three cells that start with %q", i, cells, trap.row)
		}
		inC = append(inC, withCode(trap.c, cells[0]))
		inGo = append(inGo, withCode(trap.ours, cells[2]), "get(); "+trap.literal)
	}
	runGo := compileGo(t, inGo...)
	var runC pieces
	if hasDebiansOlderGlibc(t) {
		runC = compileC(t, inC...)
	}

	for i, trap := range traps {
		t.Run(strings.ReplaceAll(trap.row, "`", ""), func(t *testing.T) {
			t.Parallel()
			try := func(run pieces, number int, what, want string) unix.Termios {
				_, slave := OpenPTY(t)
				out := outputOf(t, run(number, slave))
				speeds := KernelSpeeds(t, slave)
				Equal(t, what, fmt.Sprintf("%s%d %d", out, speeds[0], speeds[1]), want)
				return KernelState(t, slave)
			}
			ours := try(runGo, 2*i, "the advice", trap.want)
			if trap.literal != "" {
				try(runGo, 2*i+1, "the literal translation", trap.gives)
			}
			if trap.typeError != "" {
				build, _ := goBuild(t, trap.typeError)
				out, _ := build.CombinedOutput()
				refused := regexp.MustCompile(`mismatched types|undefined: termios\._POSIX`).Match(out)
				Equal(t, "the compiler refuses it: "+string(out), refused, true)
			}
			if runC == nil {
				t.Skip("the Go is checked, but the page's C column is about Debian's glibc before 2.42")
			}
			Equal(t, "settings that the advice and the C leave", ours, try(runC, i, "the C", trap.want))
		})
	}
}

// hasDebiansOlderGlibc reports whether cc's C library is of the kind that the table names.
func hasDebiansOlderGlibc(t *testing.T) bool {
	macros := Succeed(t, exec.Command(Tool(t, "cc"), "-E", "-dM", "-include", "termios.h", "-x", "c", os.DevNull))
	_, version, _ := strings.Cut(macros, "#define __GLIBC_MINOR__ ")
	var minor int
	_, err := fmt.Sscan(version, &minor)
	return err == nil && minor < 42 && ErrorOf(os.Stat("/etc/debian_version")) == nil
}
