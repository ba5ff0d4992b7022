// Flaggen writes each system's constants and stty words from table.txt, which
// describes its own format. Run it with "go generate" at the top level.
package main

import (
	_ "embed"
	"fmt"
	"go/format"
	"log"
	"os"
	"strings"
)

var systems = []string{"aix", "darwin", "dragonfly", "freebsd", "linux", "netbsd", "openbsd", "solaris"}

//go:embed table.txt
var tableText string

const header = `// Code generated from internal/flaggen/table.txt. DO NOT EDIT.

package %s

import "golang.org/x/sys/unix"
`

func main() {
	log.SetFlags(0)
	t, err := readTable(tableText)
	if err != nil {
		log.Fatal("table.txt: ", err)
	}
	for _, goos := range systems {
		write("flags_"+goos+".go", "termios", t.constantsSource(goos))
		write("internal/stty/words_"+goos+".go", "stty", t.wordsSource(goos))
	}
}

func write(path, pkg, body string) {
	source, err := format.Source(fmt.Appendf(nil, header+"%s", pkg, body))
	if err == nil {
		err = os.WriteFile(path, source, 0o666)
	}
	if err != nil {
		log.Fatal(path, ": ", err)
	}
}

func (t *table) constantsSource(goos string) string {
	var out strings.Builder
	for _, b := range t.blocks {
		var specs []string
		for _, c := range b.constants {
			if c.systems[goos] {
				specs = append(specs, c.spec())
			}
		}
		switch {
		case len(specs) == 1:
			fmt.Fprintf(&out, "\n%sconst %s\n", b.doc, specs[0])
		case len(specs) > 1:
			fmt.Fprintf(&out, "\n%sconst (\n%s\n)\n", b.doc, strings.Join(specs, "\n"))
		}
	}
	return out.String()
}

func (c constant) spec() string {
	spec := c.name + " " + c.typeName + " = " + c.value
	if c.meaning != "" {
		spec += " // " + c.meaning
	}
	return spec
}

func (t *table) wordsSource(goos string) string {
	var flags, chars strings.Builder
	for _, w := range t.words {
		value := t.value(goos, w.constant)
		switch {
		case !w.systems[goos] || value == "":
		case w.sane != "":
			fmt.Fprintf(&chars, "{%q, %s, %s},\n", w.name, value, charSource(w.sane))
		case w.mask != "":
			fmt.Fprintf(&flags, "{%q, %s, %s, %s, false},\n", w.name, w.field, t.value(goos, w.mask), value)
		default:
			fmt.Fprintf(&flags, "{%q, %s, %s, %[3]s, true},\n", w.name, w.field, value)
		}
	}
	return fmt.Sprintf("\nconst disabled = %s\n\nvar flagWords = []flagWord{\n%s}\n\nvar charWords = []charWord{\n%s}\n",
		t.value(goos, "VDISABLE"), &flags, &chars)
}

func charSource(text string) string {
	switch text {
	case "undef":
		return "disabled"
	case "^?":
		return "del"
	}
	return fmt.Sprintf("ctrl & %q", text[len(text)-1])
}
