package termios_test

import (
	"testing"

	. "github.com/termios/termios/internal/testenv"
)

func TestSuspendInAPIDNamespace(t *testing.T) {
	t.Parallel()
	needNamespace(t, spawnOptions["namespace"])
	for name, spawns := range map[string]string{"process 1": "spawn:namespace", "its child": "spawn:namespace spawn"} {
		t.Run(name, func(t *testing.T) {
			inRealShells(t, 1, func(sh *Shell) { suspends(sh, "$P "+spawns+suspendSteps) })
		})
	}
}
