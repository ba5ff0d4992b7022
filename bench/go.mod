module github.com/termios/termios/bench

go 1.24.0

require (
	github.com/creack/pty v1.1.24
	github.com/pkg/term v1.1.0
	github.com/termios/termios v0.0.0
	go.bug.st/serial v1.6.4
	golang.org/x/sys v0.41.0
	golang.org/x/term v0.40.0
)

require github.com/creack/goselect v0.1.2 // indirect

replace github.com/termios/termios => ../
