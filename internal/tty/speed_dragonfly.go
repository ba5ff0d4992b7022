package tty

// TrueSpeed returns the rate that the line runs at. At speed 0 this kernel hangs up,
// but goes on reporting the earlier speed.
func TrueSpeed(_ int, want, reported uint32) (rate uint32, why string) {
	if want == 0 {
		return 0, ""
	}
	return reported, ""
}
