//go:build unix

package termios_test

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"

	"github.com/termios/termios"
	"golang.org/x/sys/unix"
)

// Read, change and write a terminal's settings.
func Example() {
	t, err := termios.GetAttr(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	t.Lflag &^= termios.ECHO
	if err := t.SetSpeed(115200); err != nil {
		log.Fatal(err)
	}
	if err := termios.SetAttr(os.Stdin, termios.TCSANOW, t); err != nil {
		log.Fatal(err)
	}
}

func ExampleOpenPTY() {
	master, slave, err := termios.OpenPTY()
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _, _ = slave.Close(), master.Close() }()

	// Writing to the master is like typing on the slave. 0x7f is the Backspace key.
	if _, err := master.WriteString("helx\x7flo\r"); err != nil {
		log.Fatal(err)
	}
	var word string
	if _, err := fmt.Fscanln(slave, &word); err != nil {
		log.Fatal(err)
	}
	fmt.Println(word)
	// Output: hello
}

// Run a child process on a pty, type a line for it, and collect what it prints. To
// run one for the user at the terminal, copy examples/script instead.
func ExampleOpenPTY_child() {
	var screen strings.Builder
	cmd := exec.Command("sh", "-c", `read name; echo "hello, $name"`)
	if err := runOnPTY(cmd, strings.NewReader("Go\r"), &screen); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", screen.String()) // the echo of the typed line, then the answer
	// Output: "Go\r\nhello, Go\r\n"
}

// runOnPTY runs cmd on a new terminal, on which it types keys, and copies what the
// terminal shows to screen. It returns when cmd has exited, even if cmd leaves a
// background process behind. A terminal has no end of input, so end keys with a newline
// and Ctrl-D, "\n\x04", if cmd waits for one. docs/pty.md gives the reason for each step.
func runOnPTY(cmd *exec.Cmd, keys io.Reader, screen io.Writer) error {
	master, slave, err := termios.OpenPTY()
	if err != nil {
		return err
	}
	// Closing the master also ends a write of keys that the child never read.
	defer func() { _, _ = master.Close(), slave.Close() }()

	t, err := termios.GetAttr(slave)
	if err != nil {
		return err
	}
	_ = t.Set("iutf8") // Backspace erases a whole character; not every system has this flag
	cmd.Stderr = slave
	size := termios.Winsize{Rows: 24, Cols: 80}
	if err := errors.Join(termios.SetAttr(slave, termios.TCSANOW, t), termios.SetWinsize(slave, size)); err != nil {
		return err
	}
	if err := startOnSlave(cmd, slave); err != nil {
		return err
	}

	// Copy in both directions until the child exits.
	go func() { _, _ = io.Copy(master, keys) }()
	exited := make(chan error, 1)
	go func() {
		err := cmd.Wait()
		_ = master.SetReadDeadline(time.Now())
		exited <- err
	}()
	for shown := make([]byte, 32<<10); ; { // io.Copy would pass the deadline's error on to screen
		n, err := master.Read(shown)
		if err != nil {
			break
		}
		if _, err := screen.Write(shown[:n]); err != nil {
			_, _ = cmd.Process.Kill(), master.Close() // unread output could delay the exit
			return errors.Join(err, <-exited)
		}
	}
	exitErr := <-exited

	// Collect the output that is still in the pty. The read ends with EIO or EOF
	// once the slave is closed, or at the deadline if another process has it open.
	go func() { _ = slave.Close() }()
	_ = master.SetReadDeadline(time.Now().Add(250 * time.Millisecond))
	rest, _ := io.ReadAll(master)
	_, err = screen.Write(rest)
	return errors.Join(exitErr, err)
}

// startOnSlave starts cmd with the slave as its terminal, input and output, and sees to it
// that its last output is not lost. On macOS that needs the slave to stay open here. On
// FreeBSD it needs the slave to be closed before cmd can exit, so there /bin/sh holds cmd
// back until that is done, and cmd gets its Path as Args[0].
func startOnSlave(cmd *exec.Cmd, slave *os.File) error {
	cmd.Stdin, cmd.Stdout = slave, slave
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 1}
	if runtime.GOOS != "freebsd" || cmd.Err != nil {
		return cmd.Start()
	}
	program, fromHere := cmd.Path, cmd.Path
	if !filepath.IsAbs(program) { // the shell must not search PATH for it
		program, fromHere = "./"+strings.TrimPrefix(program, "./"), cmp.Or(cmd.Dir, ".")+"/"+program
	}
	if err := unix.Access(fromHere, unix.X_OK); err != nil { // the shell would make an exit status of this
		return &os.PathError{Op: "fork/exec", Path: cmd.Path, Err: err}
	}
	gate, release, err := os.Pipe()
	if err != nil {
		return err
	}
	defer func() { _, _, _ = slave.Close(), release.Close(), gate.Close() }()
	shell := []string{"sh", "-c", `read _; exec "$@" <&1`, "sh", program}
	cmd.Path, cmd.Args, cmd.Stdin = "/bin/sh", append(shell, cmd.Args[min(1, len(cmd.Args)):]...), gate
	return cmd.Start()
}

// Create a pty whose slave another process opens by its path.
func ExampleOpenMaster() {
	master, err := termios.OpenMaster()
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = master.Close() }()
	path, err := termios.SlaveName(master)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("waiting for a line on", path)
	line, err := bufio.NewReader(master).ReadString('\n')
	fmt.Printf("%q %v\n", line, err)
}

// Open the slave of a master that the program inherited as file descriptor 3.
func ExampleOpenSlave() {
	const master = 3
	slave, err := termios.OpenSlave(master)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slave.Name())
}

// Run an editor in its own process group, and take the terminal back afterwards.
func ExampleTakeForeground() {
	mode, err := termios.Enter(os.Stdin, termios.Cfmakeraw)
	if err != nil {
		log.Fatal(err)
	}
	// The program runs in raw mode until the user asks for the editor.
	if err := mode.Restore(); err != nil {
		log.Fatal(err)
	}
	editor := exec.Command(cmp.Or(os.Getenv("EDITOR"), "vi"))
	editor.Stdin, editor.Stdout, editor.Stderr = os.Stdin, os.Stdout, os.Stderr
	editor.SysProcAttr = &syscall.SysProcAttr{Foreground: true} // Ctrl-C then interrupts only the editor
	if err := errors.Join(editor.Run(), termios.TakeForeground(os.Stdin)); err != nil {
		log.Fatal(err)
	}
	if mode, err = termios.Enter(os.Stdin, termios.Cfmakeraw); err != nil {
		log.Fatal(err)
	}
	defer func() { _ = mode.Restore() }()
}

// Read a password without showing it, or read it from a pipe.
func ExampleEnter_password() {
	password, err := readPassword(os.Stdin, "Password: ")
	if err != nil {
		log.Print("no password: ", err)
		return
	}
	fmt.Println(len(password), "bytes")
}

// readPassword reads a line. From a terminal, it takes only what is typed after the prompt,
// and leaves nothing for the shell to show or run. From a pipe, it leaves the later lines.
func readPassword(in *os.File, prompt string) (password []byte, err error) {
	if !termios.IsTerminal(in) {
		return readLine(in)
	}
	mode, err := termios.Enter(in, func(t *termios.Termios) {
		// Besides turning echo off, turn on what makes Enter, Backspace and Ctrl-C work,
		// since an earlier program may have left the terminal raw. Without imaxbel, macOS
		// would drop the start of a line that is too long.
		_ = t.Set("-echo echonl icanon isig icrnl -inlcr -igncr imaxbel opost onlcr") // valid on every system
	})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, mode.Restore()) }()
	mode.HandleSignals() // a handler of your own that exits must call Flush and Restore instead

	_ = termios.Flush(in, termios.TCIFLUSH) // an early Enter is no answer; only a sandbox refuses this
	fmt.Fprint(os.Stderr, prompt)
	password, err = readLine(in)
	discardInput(in)
	switch now, _ := termios.GetAttr(in); {
	case err != nil:
		return nil, err
	case len(password) >= 4095: // Linux silently cuts a line there
		return nil, errors.New("too long for a terminal; pass it through a pipe")
	case now.Lflag&(termios.ECHO|termios.ECHONL) != termios.ECHONL:
		// The program has survived a signal, which ended the mode and discarded part of the line.
		return nil, errors.New("interrupted")
	}
	return password, nil
}

// discardInput discards input until none has come for 0.1 s, because the rest of a
// paste may still be on its way.
func discardInput(terminal *os.File) {
	for queued := 1; termios.Flush(terminal, termios.TCIFLUSH) == nil && queued > 0; {
		_ = termios.Flush(terminal, termios.TCIFLUSH) // on macOS, only a second flush wakes a paste that waits for room
		time.Sleep(100 * time.Millisecond)
		// Only cbreak mode counts part of a line. It is brief, because a signal discards nothing in it.
		counting, _ := termios.Enter(terminal, termios.Cfmakecbreak)
		queued, _ = termios.InputQueued(terminal)
		_ = counting.Restore()
	}
}

// readLine reads one byte at a time, so that whatever follows the line is left for
// the next reader.
func readLine(r io.Reader) ([]byte, error) {
	var line []byte
	for next := make([]byte, 1); ; line = append(line, next[0]) {
		_, err := io.ReadFull(r, next)
		switch {
		case err == nil && next[0] == '\n', err == io.EOF && len(line) > 0:
			return bytes.TrimSuffix(line, []byte("\r")), nil
		case err != nil:
			return nil, err
		}
	}
}

// Wait for a key until a context is done. A Read on os.Stdin cannot be cancelled,
// and making os.Stdin non-blocking would also affect the shell. So open the
// terminal a second time, which gives a file that supports deadlines.
func ExampleName_cancelRead() {
	if !termios.IsTerminal(os.Stdout) { // a pager may be using the terminal
		log.Fatal("standard output must be a terminal")
	}
	var keyboard *os.File
	path, err := termios.Name(os.Stdin)
	if err == nil {
		keyboard, err = termios.Open(path)
	}
	if err != nil { // after su, for example, the device belongs to another user
		keyboard, err = termios.Open("/dev/tty")
	}
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = keyboard.Close() }()
	if err := keyboard.SetReadDeadline(time.Time{}); err != nil {
		log.Fatal(err) // on macOS, /dev/tty has no deadlines
	}
	mode, err := termios.Enter(keyboard, termios.Cfmakecbreak)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = mode.Restore() }()
	mode.HandleSignals()

	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Second)
	defer cancel()
	stop := context.AfterFunc(ctx, func() { _ = keyboard.SetReadDeadline(time.Now()) })
	defer stop()
	key := make([]byte, 1)
	n, err := keyboard.Read(key)
	fmt.Printf("%q %v\n", key[:n], err)
}

// Read one key in raw mode.
func ExampleEnter() {
	// Check the output too. In "program | less", the pager is using the terminal,
	// and each program would overwrite the other's settings.
	if !termios.IsTerminal(os.Stdin) || !termios.IsTerminal(os.Stdout) {
		log.Fatal("standard input and output must be a terminal")
	}
	mode, err := termios.Enter(os.Stdin, termios.Cfmakeraw)
	if err != nil {
		log.Fatal(err)
	}
	mode.HandleSignals()
	key := make([]byte, 1)
	_, err = os.Stdin.Read(key)
	if err := errors.Join(err, mode.Restore()); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", key)
}

// Open the serial port named on the command line, and fall back to a slower rate if
// it cannot do the first.
func ExampleApply() {
	port, err := openPort(os.Args[1], "250000 8N1")
	if errors.As(err, new(*termios.RejectedError)) {
		log.Print(err) // such as "speed: want 250000, got 9600"
		port, err = openPort(os.Args[1], "115200 8N1")
	}
	if err != nil {
		log.Fatal(err)
	}
	_, err = port.WriteString("AT\r")
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if err := errors.Join(err, termios.Close(ctx, port)); err != nil {
		log.Print(err)
	}
}

// openPort opens a serial port, locks it, and sets it up as words say, such as "19200 8E1"
// or "crtscts". Otherwise the port is raw, at 115200 8N1, without flow control.
// docs/serial.md gives the reason for each step.
func openPort(path, words string) (*os.File, error) {
	var t termios.Termios // from zero, so that nothing remains of the port's last use
	t.MakeRaw()
	if err := errors.Join(t.Set("115200 8N1 cread clocal hupcl start ^Q stop ^S"), t.Set(words)); err != nil {
		return nil, err
	}
	port, err := termios.Open(path)
	if err != nil {
		return nil, err
	}
	if err = termios.TryLock(port); err == nil || errors.Is(err, errors.ErrUnsupported) {
		_, err = termios.Apply(port, termios.TCSANOW, t)
	}
	if err == nil {
		// This input came in under the old settings. Only a sandbox cannot flush.
		if err = termios.Flush(port, termios.TCIFLUSH); errors.Is(err, errors.ErrUnsupported) {
			err = nil
		}
	}
	if err != nil {
		return nil, errors.Join(err, port.Close()) // which also ends the lock
	}
	return port, nil
}

// Send a last command, wait up to a second for it to leave, and close the port.
func ExampleClose() {
	port, err := termios.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	_, err = port.WriteString("ATH\r")
	// Close lets a Write in progress finish. If other goroutines may be writing,
	// stop them with a deadline. What they have written so far is still sent.
	err = errors.Join(err, port.SetWriteDeadline(time.Now()))
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if err := errors.Join(err, termios.Close(ctx, port)); err != nil {
		log.Print(err)
	}
}

// Give a Read a timeout with VMIN and VTIME, as C code does. The kernel runs that
// timer only in blocking mode.
func ExampleSetBlocking() {
	master, port, err := termios.OpenPTY() // or a port from Open
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _, _ = port.Close(), master.Close() }()
	t, err := termios.GetAttr(port)
	if err != nil {
		log.Fatal(err)
	}
	t.MakeRaw()
	t.Cc[termios.VMIN], t.Cc[termios.VTIME] = 0, 2
	if err := errors.Join(termios.SetAttr(port, termios.TCSANOW, t), termios.SetBlocking(port, true)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(port.Read(make([]byte, 16))) // after 0.2 s
	// Output: 0 EOF
}

// Reset an ESP32 into its boot loader.
func ExampleSetModemLines() {
	port, err := termios.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	for _, lines := range []termios.ModemLines{termios.RTS, termios.DTR, 0} {
		if err := termios.SetModemLines(port, lines); err != nil {
			log.Fatal(err)
		}
		time.Sleep(100 * time.Millisecond)
	}
}

// Have a UART's driver raise RTS while it sends, to switch an RS-485 transceiver.
func ExampleSetRS485() {
	port, err := termios.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	err = termios.SetRS485(port, termios.RS485{Enabled: true, RTSOnSend: true, DelayAfterSend: time.Millisecond})
	if errors.Is(err, errors.ErrUnsupported) {
		log.Print("going on, in case the adapter switches by itself: ", err)
	} else if err != nil {
		log.Fatal(err)
	}
}

// Report each change of the carrier detect line.
func ExampleWaitModem() {
	port, err := termios.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	for {
		lines, err := termios.WaitModem(context.Background(), port, termios.DCD)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("carrier:", lines&termios.DCD != 0)
	}
}

// Refuse to use a port that another program has locked.
func ExampleTryLock() {
	port, err := termios.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	if err := termios.TryLock(port); errors.Is(err, unix.EBUSY) {
		log.Fatal(port.Name(), " is in use")
	} else if err != nil {
		log.Fatal(err)
	}
}

// Wait up to a second for output to be sent, and discard what is left.
func ExampleDrainContext() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	err := termios.DrainContext(ctx, os.Stdout)
	if errors.Is(err, context.DeadlineExceeded) {
		err = termios.Flush(os.Stdout, termios.TCOFLUSH)
	}
	if err != nil {
		log.Print(err)
	}
}

// Check that the program is in the foreground before changing the terminal. A
// background job that changes it is stopped by SIGTTOU.
func ExampleGetForegroundGroup() {
	own, _ := unix.Getpgid(0)
	if group, err := termios.GetForegroundGroup(os.Stdin); err == nil && group != own {
		fmt.Println("in the background: leaving the terminal alone")
	}
}

func ExampleTermios_Set() {
	var t termios.Termios
	fmt.Println(t.Set("9600,7,E,1 icanon echo intr ^C"))
	fmt.Println(t.Ospeed, t.Frame(), t.Lflag)
	fmt.Println(t.Set("115200 9N1"))
	// Output:
	// <nil>
	// 9600 7E1 ICANON|ECHO
	// frame "9N1": data bits must be 5 to 8, not 9
}

func ExampleTermios_Set_flag() {
	var line termios.Termios
	flags := flag.NewFlagSet("modem", flag.ExitOnError)
	flags.Var(&line, "line", "speed, frame and stty words")
	if err := flags.Parse([]string{"-line", "115200/8-N-2"}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(line.Ospeed, line.Frame())
	// Output: 115200 8N2
}
