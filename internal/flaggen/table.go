package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

type table struct {
	blocks []*block
	words  []word
}

type systemSet map[string]bool

type block struct {
	doc       string
	constants []constant
}

type constant struct {
	systems                        systemSet
	name, typeName, value, meaning string
}

// A word is a character if it has a sane value, a style if it has a mask, and
// else a flag.
type word struct {
	systems                           systemSet
	name, constant, field, mask, sane string
}

var columnGap = regexp.MustCompile(`\s{2,}`)

func readTable(text string) (*table, error) {
	t := new(table)
	var section systemSet
	addRow := func(systemSet, []string) error { return fmt.Errorf("a row before the first block") }
	for i, line := range strings.Split(text, "\n") {
		var err error
		switch {
		case line == "" || line[0] == '#':
		case line == "words":
			addRow = t.addWords
			section, err = readSystems("all")
		case strings.HasPrefix(line, "const "):
			addRow, t.blocks = t.addConstant, append(t.blocks, new(block))
			section, err = readSystems(strings.TrimPrefix(line, "const "))
		case strings.HasPrefix(line, "//") && section != nil:
			t.blocks[len(t.blocks)-1].doc += line + "\n"
		case line[0] == '[':
			names, row, _ := strings.Cut(line[1:], "]")
			only, namesErr := readSystems(names)
			err = cmp.Or(namesErr, addRow(only, columnGap.Split(strings.TrimSpace(row), -1)))
		default:
			err = addRow(section, columnGap.Split(line, -1))
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	return t, nil
}

func readSystems(names string) (systemSet, error) {
	names = strings.NewReplacer(" all ", strings.Join(systems, " "),
		" bsd ", " darwin dragonfly freebsd netbsd openbsd ").Replace(" " + names + " ")
	set := systemSet{}
	for name := range strings.FieldsSeq(names) {
		if !slices.Contains(systems, name) {
			return nil, fmt.Errorf("unknown system %q", name)
		}
		set[name] = true
	}
	return set, nil
}

func (t *table) addConstant(on systemSet, columns []string) error {
	if len(columns) != 3 && len(columns) != 4 {
		return fmt.Errorf("%d columns; want name, type, value and perhaps meaning", len(columns))
	}
	c := constant{on, columns[0], strings.TrimPrefix(columns[1], "-"), columns[2], strings.Join(columns[3:], "")}
	if c.value == "unix" {
		c.value += "." + c.name
	}
	b := t.blocks[len(t.blocks)-1]
	b.constants = append(b.constants, c)
	return nil
}

func (t *table) addWords(on systemSet, columns []string) error {
	w, names := word{systems: on}, ""
	switch kind := columns[0]; {
	case kind == "flags" && len(columns) == 3:
		w.field, names = fieldName(columns[1]), columns[2]
	case kind == "styles" && len(columns) == 4:
		w.field, w.mask, names = fieldName(columns[1]), columns[2], columns[3]
	case kind == "char" && len(columns) == 3:
		names, w.sane = columns[1], columns[2]
	default:
		return fmt.Errorf("%q with %d columns is no row of words", kind, len(columns))
	}
	for name := range strings.FieldsSeq(names) {
		w.name, w.constant, _ = strings.Cut(name, "=")
		w.constant = cmp.Or(w.constant, strings.ToUpper(name))
		t.words = append(t.words, w)
	}
	return nil
}

func fieldName(column string) string { return strings.ToUpper(column[:1]) + column[1:] }

// value returns a constant's value on a system, or "" if it has none there. A
// name that the table lacks is one of flags.go, which takes them all from x/sys.
func (t *table) value(goos, name string) string {
	if name == "0" {
		return name
	}
	value := "unix." + name
	for _, b := range t.blocks {
		for _, c := range b.constants {
			if c.name == name && c.systems[goos] {
				return c.value
			} else if c.name == name {
				value = ""
			}
		}
	}
	return value
}
