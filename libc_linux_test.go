package termios_test

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/constant"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/termios/termios"
)

// exportedConstants takes the constants from the package's source, so that none
// can be left out of the comparison.
func exportedConstants(t *testing.T) map[string]uint64 {
	t.Helper()
	dir, err := build.ImportDir(".", 0)
	check(t, err)
	fset := token.NewFileSet()
	var files []*ast.File
	for _, name := range dir.GoFiles {
		file, err := parser.ParseFile(fset, name, nil, 0)
		check(t, err)
		files = append(files, file)
	}
	config := types.Config{Importer: importer.ForCompiler(fset, "source", nil), IgnoreFuncBodies: true}
	pkg, err := config.Check("termios", fset, files, nil)
	check(t, err)
	values := map[string]uint64{}
	for _, name := range pkg.Scope().Names() {
		if c, ok := pkg.Scope().Lookup(name).(*types.Const); ok && c.Exported() {
			values[name], _ = constant.Uint64Val(c.Val())
		}
	}
	return values
}

// buildC compiles testdata/libc.c and returns the program's path.
func buildC(t *testing.T, constants ...string) string {
	t.Helper()
	cc, dir := tool(t, "cc"), t.TempDir()
	header := "#define CONSTANTS"
	for _, name := range constants {
		header += " X(" + name + ")"
	}
	header += "\n#define SPEEDS"
	for _, rate := range tableSpeeds {
		header += fmt.Sprintf(" X(%d)", rate)
	}
	check(t, os.WriteFile(filepath.Join(dir, "names.h"), []byte(header+"\n"), 0o600))
	program := filepath.Join(dir, "libc")
	succeed(t, exec.Command(cc, "-Wall", "-I", dir, "-o", program, "testdata/libc.c"))
	return program
}

// compareWithC checks the "name value" lines that cmd prints.
func compareWithC(t *testing.T, cmd *exec.Cmd, ours map[string]uint64) {
	t.Helper()
	lines := strings.Split(strings.TrimSpace(succeed(t, cmd)), "\n")
	equal(t, "number of values", len(ours), len(lines))
	for _, line := range lines {
		name, want, _ := strings.Cut(line, " ")
		equal(t, name, fmt.Sprint(ours[name]), want)
	}
}

func TestConstantsMatchC(t *testing.T) {
	t.Parallel()
	tool(t, "cc")
	ours := exportedConstants(t)
	var names []string
	for name, value := range ours {
		if rate, err := strconv.ParseUint(strings.TrimPrefix(name, "B"), 10, 32); err == nil {
			equal(t, name, value, rate) // speeds are rates here, and codes in C
			delete(ours, name)
		} else if name != strings.ToUpper(name) || slices.Contains([]string{"EXTA", "EXTB", "NCCS", "TCSASOFT"}, name) {
			delete(ours, name) // not in glibc, or different by design
		} else {
			names = append(names, name)
		}
	}
	if len(names) < 100 {
		t.Fatalf("found only %d constants", len(names))
	}
	compareWithC(t, exec.Command(buildC(t, names...), "constants"), ours)
}

func TestMakeRawMatchesC(t *testing.T) {
	t.Parallel()
	line := func(s termios.Termios) string {
		return fmt.Sprintf("%d %d %d %d %s\n", s.Iflag, s.Oflag, s.Cflag, s.Lflag, strings.Trim(fmt.Sprint(s.Cc), "[]"))
	}
	var before, after strings.Builder
	r := seeded()
	for range 1000 {
		s := randomTermios(r)
		before.WriteString(line(s))
		s.MakeRaw()
		after.WriteString(line(s))
	}
	cmd := exec.Command(buildC(t), "makeraw", fmt.Sprint(termios.NCCS))
	cmd.Stdin = strings.NewReader(before.String())
	theirs := strings.Split(succeed(t, cmd), "\n")
	for i, ours := range strings.Split(after.String(), "\n") {
		equal(t, "raw state", ours, theirs[i])
	}
}

func TestTableSpeedsMatchC(t *testing.T) {
	t.Parallel()
	program := buildC(t)
	_, slave := openPTY(t)
	for i, ours := range tableSpeeds {
		theirs := tableSpeeds[(i+7)%len(tableSpeeds)]
		change(t, slave, speeds(ours, ours))
		cmd := exec.Command(program, "speed", fmt.Sprint(theirs))
		cmd.Stdin = slave
		equal(t, "read by C", succeed(t, cmd), fmt.Sprintln(ours))
		got := getAttr(t, slave)
		equal(t, "set by C", [2]termios.Speed{got.Ispeed, got.Ospeed}, [2]termios.Speed{theirs, theirs})
	}
}

func TestSerialStructuresMatchC(t *testing.T) {
	t.Parallel()
	compareWithC(t, exec.Command(buildC(t), "layout"), termios.SerialLayout())
}
