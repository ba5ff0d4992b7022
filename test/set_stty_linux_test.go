package termios_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/termios/termios"
	. "github.com/termios/termios/internal/testenv"
	"golang.org/x/sys/unix"
)

// gnuWords are GNU stty's words that take no value, listed apart from the
// package's tables so that a missing one shows. A + marks those with a negation.
const gnuWords = `+parenb +parodd +cmspar cs5 cs6 cs7 cs8 +hupcl +hup +cstopb +cread +clocal +crtscts
	+ignbrk +brkint +ignpar +parmrk +inpck +istrip +inlcr +igncr +icrnl +ixon +ixoff +tandem +iuclc +ixany +imaxbel +iutf8
	+opost +olcuc +ocrnl +onlcr +onocr +onlret +ofill +ofdel nl0 nl1 cr0 cr1 cr2 cr3 tab0 tab1 tab2 tab3 bs0 bs1 vt0 vt1 ff0 ff1
	+isig +icanon +iexten +echo +echoe +crterase +echok +echonl +noflsh +xcase +tostop +echoprt +prterase
	+echoctl +ctlecho +echoke +crtkill +flusho +extproc
	+evenp +parity +oddp +nl ek sane +cooked +raw +pass8 +litout +cbreak +decctlq +tabs +lcase +LCASE crt dec
	exta extb 134.5`

func sttyCases() (cases []string) {
	for _, word := range strings.Fields(gnuWords) {
		word, negatable := strings.CutPrefix(word, "+")
		if cases = append(cases, word); negatable {
			cases = append(cases, "-"+word)
		}
	}
	for _, name := range strings.Fields("intr quit erase kill eof eol eol2 swtch start stop susp rprnt werase lnext discard flush") {
		cases = append(cases, name+" ^A")
	}
	for _, value := range strings.Fields("^c ^? ^- ^@ ^[ ^^ ^1 ^~ undef ^ a Z 7 - 27 033 0x1b 255 +12") {
		cases = append(cases, "eol "+value)
	}
	for _, speed := range TableSpeeds {
		cases = append(cases, fmt.Sprint(speed))
	}
	return append(cases, "min 0", "min 255", "time 010", "time 0x10", "line 3", "ispeed 300 ospeed 300", "raw -echo sane cbreak")
}

func TestWordsMatchStty(t *testing.T) {
	t.Parallel()
	stty := Tool(t, "stty")
	if !sttyIsFrom(t, "GNU") {
		t.Skip("this stty is not GNU's")
	}
	_, theirs := OpenPTY(t)
	_, ours := OpenPTY(t)

	// Each bit starts once set and once clear.
	first := RandomTermios(Seeded())
	first.Cflag &^= SpeedBits
	first.Ispeed, first.Ospeed = 4800, 4800
	second := first
	second.Iflag, second.Oflag, second.Lflag = ^first.Iflag, ^first.Oflag, ^first.Lflag
	second.Cflag = ^first.Cflag &^ SpeedBits
	const glibcsOwn = 1 << 31 // its mark for input speed 0, which it never passes on
	first.Iflag, second.Iflag = first.Iflag&^glibcsOwn, second.Iflag&^glibcsOwn

	for _, words := range sttyCases() {
		for _, from := range []termios.Termios{first, second} {
			Check(t, termios.SetAttr(theirs, termios.TCSANOW, from))
			cmd := exec.Command(stty, strings.Fields(words)...)
			cmd.Stdin, cmd.Env = theirs, []string{"LC_ALL=C"}
			// stty complains of what a pty refuses, but sets the rest.
			if out, err := cmd.CombinedOutput(); strings.Contains(string(out), "Try '") {
				t.Fatalf("stty %s: %v: %s", words, err, out)
			}
			Check(t, termios.SetAttr(ours, termios.TCSANOW, from))
			Change(t, ours, func(s *termios.Termios) { Check(t, s.Set(words)) })
			Equal(t, words, KernelState(t, ours), KernelState(t, theirs))
		}
	}
}

// A pty overrides the size, PARENB and CREAD, so the test above cannot see them.
func TestWordsThatAPTYHides(t *testing.T) {
	t.Parallel()
	const hidden = unix.CSIZE | unix.PARENB | unix.CREAD
	for words, want := range map[string]termios.ControlFlags{
		"cs8 cs5": unix.CS5, "cs6": unix.CS6, "cs8 cs7": unix.CS7, "parenb cread": unix.PARENB | unix.CREAD,
		"parenb cread -parenb -cread": 0, "sane": unix.CREAD,
		"evenp": unix.CS7 | unix.PARENB, "parity": unix.CS7 | unix.PARENB, "oddp": unix.CS7 | unix.PARENB,
		"-pass8": unix.CS7 | unix.PARENB, "-litout": unix.CS7 | unix.PARENB,
		"evenp -evenp": unix.CS8, "evenp -parity": unix.CS8, "oddp -oddp": unix.CS8, "oddp pass8": unix.CS8, "oddp litout": unix.CS8,
	} {
		Equal(t, words, parse(t, words).Cflag&hidden, want)
	}
}

func TestSavedTextNeedsBothRates(t *testing.T) {
	t.Parallel()
	saved := func(in, out uint32) string {
		return fmt.Sprintf("0:0:%x:0%s", in<<unix.IBSHIFT|out, strings.Repeat(":0", 32))
	}
	Equal(t, "split speeds", parse(t, saved(unix.B75, unix.B1200)), termios.Termios{Ispeed: 75, Ospeed: 1200})
	refusesText(t, map[string]string{
		saved(unix.BOTHER, unix.B1200): "no rate", saved(unix.B75, unix.BOTHER): "no rate", saved(unix.B75, unix.B0): "no rate",
	})
}
