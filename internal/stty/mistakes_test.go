//go:build unix

package stty

import (
	"os"
	"regexp"
	"testing"
)

// A program cannot list constants, so this takes them from the source.
func TestEverySpeedConstantIsAStandardRate(t *testing.T) {
	source, err := os.ReadFile("../../speed.go")
	if err != nil {
		t.Skip("the test binary is away from its source: ", err)
	}
	constants := regexp.MustCompile(`(?m)^\tB([1-9]\d*) `).FindAllSubmatch(source, -1)
	if len(constants) < 39 {
		t.Fatalf("found only %d constants", len(constants))
	}
	for _, match := range constants {
		if !isStandardRate(string(match[1])) {
			t.Errorf("standardRates lacks B%s", match[1])
		}
	}
}
