//go:build unix

package stty

import (
	"cmp"
	"slices"
	"strings"

	"github.com/termios/termios/internal/cause"
)

// This file reads the two notations of Windows's MODE command.

// modeSpeed parses a speed as MODE does, where 96 is short for 9600.
func modeSpeed(digits string) (uint32, error) {
	for _, rate := range [...]string{"110", "150", "300", "600", "1200", "2400", "4800", "9600", "19200"} {
		if digits == rate[:2] {
			return parseSpeed(rate)
		}
	}
	speed, err := parseSpeed(digits)
	if err == nil && speed == 0 {
		return 0, cause.Invalid("0 is no baud rate")
	}
	return speed, err
}

// modeList applies "9600,n,8,1", with ",x" for software flow control or ",p" for
// hardware. Windows's own programs disagree on what a missing field means.
func (p *parser) modeList(f consoleFields) (err error) {
	if f.data == "" || f.stop == "" {
		return cause.Invalid("want speed, parity, data bits and stop bits, as in 9600,n,8,1")
	}
	switch strings.ToLower(f.flow) {
	case "":
	case ",x":
		p.s.setFlags("ixon ixoff -crtscts -crtsxoff")
	case ",p":
		p.s.setFlags("-ixon -ixoff")
		err = p.setHardwareFlow()
	default:
		err = cause.Invalidf("only ,x or ,p may follow the frame, not %s", quote(f.flow))
	}
	return cmp.Or(err, p.setSpeeds(modeSpeed(f.speed)), p.setFrame(f.frameFields))
}

// modeKeys reads a run of words such as "baud=9600 parity=n". They are taken
// together, since their order does not matter and some depend on others.
func (p *parser) modeKeys() (bool, error) {
	var keys map[string]string
	for ; ; p.skipToSetting() {
		word, rest := p.peek()
		key, value, found := strings.Cut(word, "=")
		if !found || !slices.Contains(modeKeyNames, key) {
			break
		} else if keys == nil {
			keys = map[string]string{}
		}
		if earlier, again := keys[key]; value == "" || again && earlier != value {
			return true, cause.Invalidf("%s= needs one value", key)
		}
		if keys[key], p.rest = value, rest; key == "baud" {
			if err := checkAfterSpeed(value, rest); err != nil {
				return true, about("baud", err)
			}
		}
	}
	if keys == nil {
		return false, nil
	}
	if digits, ok := keys["baud"]; ok {
		if err := p.setSpeeds(modeSpeed(digits)); err != nil {
			return true, about("baud", err)
		}
	}
	return true, cmp.Or(p.modeFrame(keys), p.modeFlow(keys))
}

var modeKeyNames = []string{"baud", "parity", "data", "stop", "xon", "octs", "rts", "to", "odsr", "idsr", "dtr"}

// modeFrame leaves the parts of the frame that have no key as they are.
func (p *parser) modeFrame(keys map[string]string) error {
	parity := keys["parity"]
	if keys["data"]+parity+keys["stop"] == "" {
		return nil
	}
	if slices.Contains([]string{"none", "odd", "even", "mark", "space"}, parity) {
		parity = parity[:1]
	} else if len(parity) > 1 {
		return cause.Invalidf("parity must be N, O, E, M or S, not %s", quote(parity))
	}
	now, checked := p.s.frame().String(), p.s.has("inpck")
	err := p.setFrame(frameFields{cmp.Or(keys["data"], now[:1]), cmp.Or(parity, now[1:2]), cmp.Or(keys["stop"], now[2:])})
	if parity == "" && !checked {
		p.s.setFlag("-inpck")
	}
	return err
}

func (p *parser) modeFlow(keys map[string]string) error {
	// Any other value of these keys has no equivalent in termios.
	for _, k := range [...]struct{ key, values string }{
		{"xon", "on off"}, {"octs", "on off"}, {"rts", "hs on"}, {"to", "off"}, {"odsr", "off"}, {"idsr", "off"}, {"dtr", "on"},
	} {
		if value, ok := keys[k.key]; ok && !slices.Contains(strings.Fields(k.values), value) {
			return cause.Invalidf("%s has no equivalent here; %s= can be %s", quote(k.key+"="+value), k.key, strings.ReplaceAll(k.values, " ", " or "))
		}
	}
	switch keys["xon"] {
	case "on":
		p.s.setFlags("ixon ixoff")
	case "off":
		p.s.setFlags("-ixon -ixoff")
	}
	switch cts, rts := keys["octs"], keys["rts"]; {
	case cts == "on" && rts == "hs":
		return p.setHardwareFlow()
	case cts == "on" || rts == "hs":
		return cause.Invalid("hardware flow control goes both ways here: give octs=on and rts=hs together")
	case cts+rts != "":
		p.s.setFlags("-crtscts -crtsxoff")
	}
	return nil
}
