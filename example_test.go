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
	"log"
	"os"
	"os/exec"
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

	// What is written to the master is typed on the slave, erase key and all.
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

// Run a child on a pty, and read all that it prints.
func ExampleOpenPTY_child() {
	master, slave, err := termios.OpenPTY()
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = master.Close() }()
	// To resize it later, pass the master.
	if err := termios.SetWinsize(slave, termios.Winsize{Rows: 24, Cols: 80}); err != nil {
		log.Fatal(err)
	}

	cmd := exec.Command("sh", "-c", "stty size")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = slave, slave, slave
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	// While the parent has the slave open, the master sees no end.
	if err := errors.Join(cmd.Start(), slave.Close()); err != nil {
		log.Fatal(err)
	}

	// Read before Wait, or the child blocks on a full queue. The deadline is for
	// NetBSD, where only a new Read sees the end.
	var output bytes.Buffer
	for err = os.ErrDeadlineExceeded; errors.Is(err, os.ErrDeadlineExceeded); {
		if err = master.SetReadDeadline(time.Now().Add(100 * time.Millisecond)); err == nil {
			_, err = output.ReadFrom(master)
		}
	}
	if errors.Is(err, unix.EIO) { // Linux's word for EOF
		err = nil
	}
	if err := errors.Join(err, cmd.Wait()); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", output.String())
	// Output: "24 80\r\n"
}

// Open the slave of a master that the program was started with.
func ExampleOpenSlave() {
	const master = 3
	slave, err := termios.OpenSlave(master)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slave.Name())
}

// Hand the terminal to an editor, and take it back.
func ExampleTakeForeground() {
	mode, err := termios.Enter(os.Stdin, termios.Cfmakeraw)
	if err != nil {
		log.Fatal(err)
	}
	// ... until the user asks for the editor:
	if err := mode.Restore(); err != nil {
		log.Fatal(err)
	}
	editor := exec.Command(cmp.Or(os.Getenv("EDITOR"), "vi"))
	editor.Stdin, editor.Stdout, editor.Stderr = os.Stdin, os.Stdout, os.Stderr
	editor.SysProcAttr = &syscall.SysProcAttr{Foreground: true} // Ctrl-C is for it alone
	if err := errors.Join(editor.Run(), termios.TakeForeground(os.Stdin)); err != nil {
		log.Fatal(err)
	}
	if mode, err = termios.Enter(os.Stdin, termios.Cfmakeraw); err != nil {
		log.Fatal(err)
	}
	defer func() { _ = mode.Restore() }()
}

// Read a password without echo, or from a pipe.
func ExampleEnter_password() {
	if termios.IsTerminal(os.Stdin) {
		mode, err := termios.Enter(os.Stdin, func(t *termios.Termios) {
			t.Lflag = t.Lflag&^termios.ECHO | termios.ECHONL
		})
		if err != nil {
			log.Fatal(err)
		}
		defer func() { _ = mode.Restore() }()
		mode.HandleSignals()
		fmt.Fprint(os.Stderr, "Password: ")
	}
	if lines := bufio.NewScanner(os.Stdin); lines.Scan() {
		fmt.Println(len(lines.Text()), "bytes")
	}
}

// Wait for a key, but not for ever. A Read on os.Stdin cannot be cancelled, and
// making that non-blocking would affect the shell too.
func ExampleName_cancelRead() {
	path, err := termios.Name(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	keyboard, err := termios.Open(path)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = keyboard.Close() }()
	mode, err := termios.Enter(keyboard, termios.Cfmakecbreak)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = mode.Restore() }()

	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Second)
	defer cancel()
	defer context.AfterFunc(ctx, func() { _ = keyboard.SetReadDeadline(time.Now()) })()
	key := make([]byte, 1)
	n, err := keyboard.Read(key)
	fmt.Printf("%q %v\n", key[:n], err)
}

// Read one key.
func ExampleEnter() {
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

// Configure the serial port named on the command line. Starting from the zero
// value leaves nothing of what its last user set.
func ExampleApply() {
	port, err := termios.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	var t termios.Termios
	t.MakeRaw()
	if err := t.Set("250000 8N1 cread clocal hupcl start ^Q stop ^S"); err != nil {
		log.Fatal(err)
	}
	now, err := termios.Apply(port, termios.TCSANOW, t)
	var rejected *termios.RejectedError
	if errors.As(err, &rejected) {
		log.Fatalf("%v; still at %d bit/s", err, now.Ospeed)
	} else if err != nil {
		log.Fatal(err)
	}
}

// Say goodbye, and give that a second to leave.
func ExampleClose() {
	port, err := termios.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	_, err = port.WriteString("ATH\r")
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if err := errors.Join(err, termios.Close(ctx, port)); err != nil {
		log.Print(err)
	}
}

// Let the kernel time a read out, as C code does.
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

// Report the carrier as it comes and goes.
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

// Keep off a port that another tool is using.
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

// Give output a second to leave, and discard it otherwise.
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

// Look before changing the terminal, so as not to be stopped by SIGTTOU.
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
