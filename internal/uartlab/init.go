//go:build linux

// Uartlab is process 1 of the guest that ./run boots. It mounts the basics,
// loads the kernel modules in /modules, runs each program in /tests with the
// lines of /args and /env, prints the worst exit status and powers off.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

func main() {
	if os.Getpid() != 1 {
		fmt.Fprintln(os.Stderr, "this is the guest's init; use internal/uartlab/run")
		os.Exit(2)
	}
	if err := run(); err != nil {
		fmt.Println("uartlab:", err)
	}
	time.Sleep(300 * time.Millisecond) // let the console drain
	fmt.Println("uartlab: reboot:", unix.Reboot(unix.LINUX_REBOOT_CMD_RESTART))
}

func run() error {
	for _, m := range []struct{ kind, dir string }{
		{"devtmpfs", "/dev"}, {"devpts", "/dev/pts"}, {"proc", "/proc"}, {"sysfs", "/sys"}, {"tmpfs", "/tmp"},
	} {
		if err := errors.Join(os.MkdirAll(m.dir, 0o755), unix.Mount(m.kind, m.dir, m.kind, 0, "")); err != nil {
			return fmt.Errorf("mount %s: %w", m.dir, err)
		}
	}
	if err := loadModules(); err != nil {
		return err
	}
	args, argsErr := lines("/args")
	env, envErr := lines("/env")
	if err := errors.Join(argsErr, envErr, awaitPorts(env)); err != nil {
		return err
	}

	programs, _ := filepath.Glob("/tests/*") // fails only on a bad pattern
	status := 0
	fmt.Println("\nuartlab: start")
	for _, program := range programs {
		cmd := exec.Command(program, args...)
		cmd.Dir, cmd.Env = "/tmp", env
		cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
		if err := cmd.Run(); cmd.ProcessState == nil {
			return err
		}
		status = max(status, cmd.ProcessState.ExitCode()&0xff)
	}
	fmt.Printf("\nuartlab: exit %d\n", status)
	return nil
}

func loadModules() error {
	paths, _ := filepath.Glob("/modules/*") // fails only on a bad pattern
	for _, path := range paths {
		image, err := os.ReadFile(path)
		if err == nil {
			err = unix.InitModule(image, "")
		}
		if err != nil {
			return fmt.Errorf("load %s: %w", path, err)
		}
	}
	return nil
}

// awaitPorts waits for the devices that env names; USB ones take a while.
func awaitPorts(env []string) error {
	deadline := time.Now().Add(time.Minute)
	for _, entry := range env {
		_, path, _ := strings.Cut(entry, "=")
		for strings.HasPrefix(path, "/dev/") && unix.Access(path, unix.F_OK) != nil {
			if time.Now().After(deadline) {
				return fmt.Errorf("%s did not appear", path)
			}
			time.Sleep(50 * time.Millisecond)
		}
	}
	return nil
}

func lines(path string) ([]string, error) {
	text, err := os.ReadFile(path)
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' }), err
}
