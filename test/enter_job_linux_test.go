package termios_test

import (
	"fmt"
	"regexp"
	"testing"

	. "github.com/termios/termios/internal/testenv"
)

// Go never gives back a signal that it has started to catch, so a C library in the
// same process would lose its handler.
func TestEnterInTheBackgroundTouchesNoSignal(t *testing.T) {
	t.Parallel()
	inRealShells(t, 1, func(sh *Shell) {
		pid := sh.Launch("$P bare-pid cue raw restore say:done cue & read go")
		actions := func() string {
			status := readText(sh.T, fmt.Sprintf("/proc/%d/status", pid))
			return regexp.MustCompile(`SigIgn:.*\nSigCgt:.*`).FindString(status)
		}
		before := actions()
		sh.Cue()
		sh.Command("")
		sh.AwaitStop()
		sh.Press("fg\n")
		sh.Shows("DONE;")
		if after := actions(); after != before || after == "" {
			sh.Errorf("the signals were\n%s\nand are now\n%s", before, after)
		}
		sh.Cue()
	})
}
