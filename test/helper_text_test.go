//go:build unix

package termios_test

import (
	"encoding/binary"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
)

const (
	savedByGNU = "500:5:bf:8a3b:3:1c:7f:15:4:0:1:0:11:13:1a:0:12:f:17:16:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0"
	savedByBSD = "gfmt1:cflag=4b00:iflag=2b02:lflag=5cb:oflag=3:discard=f:dsusp=19:eof=4:eol=ff:eol2=ff:erase=7f:intr=3:kill=15:" +
		"lnext=16:min=1:quit=1c:reprint=12:start=11:status=14:stop=13:susp=1a:time=0:werase=17:ispeed=9600:ospeed=9600"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

func refusesText(t *testing.T, causes map[string]string) {
	t.Helper()
	for text, cause := range causes {
		want := RandomTermios(Seeded())
		got := want
		WantRefusal(t, got.Set(text), cause)
		Equal(t, "settings", got, want)
	}
}

// sttyIsFrom reports whether the system's stty names a project in its version.
func sttyIsFrom(t *testing.T, project string) bool {
	t.Helper()
	version, _ := exec.Command(Tool(t, "stty"), "--version").Output() // not every stty has the option
	return strings.Contains(string(version), project)
}

func parse(t testing.TB, words string) termios.Termios {
	t.Helper()
	var s termios.Termios
	Check(t, s.Set(words))
	return s
}
