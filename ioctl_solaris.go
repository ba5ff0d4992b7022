package termios

import "runtime"

var speedCodes = solarisSpeedCodes(runtime.GOOS)
