//go:build unix

package termios_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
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

// Configure the serial port named on the command line.
func ExampleApply() {
	port, err := termios.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	t, err := termios.GetAttr(port)
	if err != nil {
		log.Fatal(err)
	}
	t.MakeRaw()
	if err := t.Set("250000 8N1 clocal cread -crtscts -ixoff"); err != nil {
		log.Fatal(err)
	}
	now, err := termios.Apply(port, termios.TCSANOW, t)
	var rejected *termios.RejectedError
	if errors.As(err, &rejected) {
		log.Fatalf("%v; still at %d bit/s", rejected, now.Ospeed)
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
