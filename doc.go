//go:build unix

// Package termios is the POSIX terminal interface in pure Go: all of
// termios(3), at any baud rate, on every Unix.
//
// A terminal's settings are a [Termios]. Read them with [GetAttr], change the
// copy, and write it back with [SetAttr]:
//
//	t, err := termios.GetAttr(os.Stdin)
//	if err != nil {
//		return err
//	}
//	t.Lflag &^= termios.ECHO
//	err = termios.SetAttr(os.Stdin, termios.TCSANOW, t)
//
// For a temporary change, such as raw mode, use [Enter] and defer [Mode.Restore].
// For a serial port, use [Apply], which checks that the driver obeyed. To read and
// write data, use the methods of [os.File] as usual.
//
//   - Settings: [Termios.MakeRaw], [Termios.SetSpeed], [Termios.SetFrame],
//     [Termios.SetFlowControl]; as text, [Termios.Set] and [Termios.String].
//   - Queues: [Drain], [DrainContext], [Flush], [Flow], [InputQueued],
//     [OutputQueued].
//   - Serial lines: [Open], [Close], [TryLock], [SetExclusive], [SetBlocking],
//     [SendBreak], [GetModem], [SetModem], [SetModemLines], [WaitModem],
//     [SetRS485], [GetCounters].
//   - Terminal programs: [Enter], [IsTerminal], [GetWinsize], [Name],
//     [GetForegroundGroup], [TakeForeground].
//   - Pseudo-terminals: [OpenPTY], [OpenMaster], [SlaveName], [OpenSlave].
//
// The functions of C are also here under their own names, such as [Tcgetattr]
// and [Cfsetspeed]. Read docs/from-c.md before you port C code, because speeds
// differ from C's: they are plain numbers of bits per second, and never in Cflag.
//
// # Errors
//
// A call on a descriptor fails with a [*io/fs.PathError] that names the
// operation and the file. [errors.Is] finds in it:
//
//   - the system's errno, such as ENOTTY for a file that is no terminal, EBADF
//     for a number that is not open, or EIO after an unplug;
//   - [os.ErrClosed] for a closed file;
//   - EINVAL for a refused argument, in which case nothing was changed;
//   - [errors.ErrUnsupported] where the OS or the driver lacks the feature.
//
// No call returns EINTR, and no signal shortens a drain or a break.
//
// # Systems
//
// The package builds for Linux, macOS, the BSDs, illumos, Solaris and AIX. These
// comments give the usual behavior of each call. docs/platforms.md lists the
// exceptions by system and by driver, and says what has been tested.
package termios
