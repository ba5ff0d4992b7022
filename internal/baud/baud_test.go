//go:build unix

package baud

import (
	"errors"
	"syscall"
	"testing"
)

func TestSysVSpeedCodes(t *testing.T) {
	aix, solaris, illumos := SysV("aix"), SysV("solaris"), SysV("illumos")
	for _, c := range []struct {
		coding  Coding
		in, out uint32
		want    uint32
	}{
		{aix, 0, 0, 0xb0},
		{aix, 9600, 9600, 0xbd},
		{aix, 38400, 50, 0xf00b1},
		{solaris, 57600, 57600, 0x2000b0},
		{solaris, 921600, 115200, 0x6700b2},
		{illumos, 57600, 4000000, 0x6000bf},
	} {
		if got, err := c.coding.Encode(0xb0, c.in, c.out); got != c.want || err != nil {
			t.Errorf("encode(%d, %d) = %#x, %v; want %#x", c.in, c.out, got, err, c.want)
		}
		if flags, in, out := c.coding.Decode(c.want); flags != 0xb0 || in != c.in || out != c.out {
			t.Errorf("decode(%#x) = %#x, %d, %d", c.want, flags, in, out)
		}
	}
	for coding, speed := range map[Coding]uint32{aix: 57600, solaris: 1000000, illumos: 250000} {
		_, inErr := coding.Encode(0, speed, 9600)
		_, outErr := coding.Encode(0, 9600, speed)
		if !errors.Is(inErr, errors.ErrUnsupported) || !errors.Is(outErr, syscall.EINVAL) {
			t.Errorf("speed %d gives %v and %v", speed, inErr, outErr)
		}
	}
	if _, err := illumos.Encode(0x200000, 9600, 9600); !errors.Is(err, syscall.EINVAL) {
		t.Errorf("CBAUDEXT in Cflag gives %v", err)
	}
}
