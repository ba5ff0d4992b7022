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
	. "github.com/termios/termios/internal/testenv"
)

// exportedConstants takes the constants from the package's source, so that none
// can be left out of the comparison.
func exportedConstants(t *testing.T) map[string]uint64 {
	t.Helper()
	dir, err := build.ImportDir("..", 0)
	Check(t, err)
	fset := token.NewFileSet()
	var files []*ast.File
	for _, name := range dir.GoFiles {
		file, err := parser.ParseFile(fset, filepath.Join("..", name), nil, 0)
		Check(t, err)
		files = append(files, file)
	}
	config := types.Config{Importer: importer.ForCompiler(fset, "source", nil), IgnoreFuncBodies: true}
	pkg, err := config.Check("termios", fset, files, nil)
	Check(t, err)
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
	cc, dir := Tool(t, "cc"), t.TempDir()
	header := "#define CONSTANTS"
	for _, name := range constants {
		header += " X(" + name + ")"
	}
	header += "\n#define SPEEDS"
	for _, rate := range TableSpeeds {
		header += fmt.Sprintf(" X(%d)", rate)
	}
	Check(t, os.WriteFile(filepath.Join(dir, "names.h"), []byte(header+"\n"), 0o600))
	program := filepath.Join(dir, "libc")
	Succeed(t, exec.Command(cc, "-Wall", "-I", dir, "-o", program, "testdata/libc.c"))
	return program
}

func TestConstantsMatchC(t *testing.T) {
	t.Parallel()
	Tool(t, "cc")
	ours := exportedConstants(t)
	var names []string
	for name, value := range ours {
		if rate, err := strconv.ParseUint(strings.TrimPrefix(name, "B"), 10, 32); err == nil {
			Equal(t, name, value, rate) // speeds are rates here, and codes in C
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
	CompareWithC(t, exec.Command(buildC(t, names...), "constants"), ours)
}

func TestMakeRawMatchesC(t *testing.T) {
	t.Parallel()
	line := func(s termios.Termios) string {
		return fmt.Sprintf("%d %d %d %d %s\n", s.Iflag, s.Oflag, s.Cflag, s.Lflag, strings.Trim(fmt.Sprint(s.Cc), "[]"))
	}
	var before, after strings.Builder
	r := Seeded()
	for range 1000 {
		s := RandomTermios(r)
		before.WriteString(line(s))
		s.MakeRaw()
		after.WriteString(line(s))
	}
	cmd := exec.Command(buildC(t), "makeraw", fmt.Sprint(termios.NCCS))
	cmd.Stdin = strings.NewReader(before.String())
	theirs := strings.Split(Succeed(t, cmd), "\n")
	for i, ours := range strings.Split(after.String(), "\n") {
		Equal(t, "raw state", ours, theirs[i])
	}
}

func TestTableSpeedsMatchC(t *testing.T) {
	t.Parallel()
	program := buildC(t)
	_, slave := OpenPTY(t)
	for i, ours := range TableSpeeds {
		theirs := TableSpeeds[(i+7)%len(TableSpeeds)]
		Change(t, slave, Speeds(ours, ours))
		cmd := exec.Command(program, "speed", fmt.Sprint(theirs))
		cmd.Stdin = slave
		Equal(t, "read by C", Succeed(t, cmd), fmt.Sprintln(ours))
		got := GetAttr(t, slave)
		Equal(t, "set by C", [2]termios.Speed{got.Ispeed, got.Ospeed}, [2]termios.Speed{theirs, theirs})
	}
}
