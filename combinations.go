//go:build unix

package termios

import "strings"

// A combination is one of stty's words for several settings at once.
type combination struct {
	flags string         // those that this OS lacks are skipped
	also  func(*Termios) // what flag words cannot say
}

var (
	rawMode = combination{"-opost -isig -icanon -xcase", func(t *Termios) {
		t.Iflag, t.Cc[VMIN], t.Cc[VTIME] = 0, 1, 0
	}}
	cookedMode = combination{"brkint ignpar istrip icrnl ixon opost isig icanon", func(t *Termios) {
		if sharedSlots := VMIN == VEOF; sharedSlots {
			t.Cc[VEOF], t.Cc[VEOL] = ctrl&'D', VDISABLE
		}
	}}
	evenParity = combination{flags: "parenb -parodd cs7"}
	noParity   = combination{flags: "-parenb cs8"}
)

var combinations = map[string]combination{
	"raw": rawMode, "-cooked": rawMode,
	"cooked": cookedMode, "-raw": cookedMode,
	"evenp": evenParity, "parity": evenParity,
	"-evenp": noParity, "-parity": noParity, "-oddp": noParity,

	"oddp":     {flags: "parenb parodd cs7"},
	"pass8":    {flags: "-parenb cs8 -istrip"},
	"-pass8":   {flags: "parenb cs7 istrip"},
	"litout":   {flags: "-parenb cs8 -istrip -opost"},
	"-litout":  {flags: "parenb cs7 istrip opost"},
	"cbreak":   {flags: "-icanon"},
	"-cbreak":  {flags: "icanon"},
	"nl":       {flags: "-icrnl -onlcr"},
	"-nl":      {flags: "icrnl -inlcr -igncr onlcr -ocrnl -onlret"},
	"tabs":     {flags: "tab0"},
	"-tabs":    {flags: "tab3"},
	"lcase":    {flags: "xcase iuclc olcuc"},
	"-lcase":   {flags: "-xcase -iuclc -olcuc"},
	"decctlq":  {flags: "-ixany"},
	"-decctlq": {flags: "ixany"},
	"crt":      {flags: "echoe echoctl echoke"},

	"ek": {also: resetEraseAndKill},
	"dec": {"echoe echoctl echoke -ixany", func(t *Termios) {
		resetEraseAndKill(t)
		t.Cc[VINTR] = ctrl & 'C'
	}},
	"sane": {`cread brkint icrnl imaxbel -ignbrk -inlcr -igncr -ixoff -ixany -iuclc -iutf8
		opost onlcr -olcuc -ocrnl -onocr -onlret -ofill -ofdel nl0 cr0 tab0 bs0 vt0 ff0
		isig icanon iexten echo echoe echok echoctl echoke
		-echonl -echoprt -noflsh -xcase -tostop -flusho -extproc`, (*Termios).resetChars},
}

func resetEraseAndKill(t *Termios) { t.Cc[VERASE], t.Cc[VKILL] = del, ctrl&'U' }

// setCombination reports whether name is a combination that means something on
// this OS.
func (t *Termios) setCombination(name string) (known bool) {
	c := combinations[name]
	for word := range strings.FieldsSeq(c.flags) {
		known = t.setFlag(word) || known
	}
	if c.also != nil {
		c.also(t)
	}
	return known || c.also != nil
}
