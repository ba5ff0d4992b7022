package tty

import "testing"

// The guest has the certain case. These are chips that it lacks.
func TestNoDivisorUnlessTheClockIsCertain(t *testing.T) {
	plain := serialInfo{kind: 4, baudBase: 115200}
	for name, c := range map[string]struct {
		info       serialInfo
		isTTYS     bool
		rate, want uint32
	}{
		"a PC's 16550A":             {plain, true, 74880, 57600},
		"hung up":                   {plain, true, 0, 0},
		"a Super I/O's fast mode":   {plain, true, 230400, 230400},
		"USB, claiming that type":   {plain, false, 74880, 74880},
		"on a memory bus":           {serialInfo{kind: 4, baudBase: 115200, ioType: 3}, true, 74880, 74880},
		"another clock":             {serialInfo{kind: 4, baudBase: 921600}, true, 74880, 74880},
		"a 16950":                   {serialInfo{kind: 10, baudBase: 115200}, true, 74880, 74880},
		"spd_cust without a number": {serialInfo{kind: 4, baudBase: 115200, flags: spdCust}, true, 38400, 0},
	} {
		if got, _ := c.info.trueSpeed(c.isTTYS, c.rate, c.rate); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}
