//go:build unix && !aix

package termios_test

import (
	"os"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

func TestName(t *testing.T) {
	t.Parallel()
	_, slave := OpenPTY(t)
	link := t.TempDir() + "/link"
	Check(t, os.Symlink(slave.Name(), link))
	name, err := termios.Name(open(t, link))
	Check(t, err)
	Equal(t, "Name", name, slave.Name())
}
