//go:build unix

// Package termios is the POSIX terminal interface in pure Go: all of
// termios(3), at any baud rate, on every Unix.
//
//	mode, err := termios.Enter(os.Stdin, termios.Cfmakeraw)
//	if err != nil {
//		return err
//	}
//	defer mode.Restore()
//
// A terminal's settings are a [Termios]. Read them with [GetAttr], change the
// copy, and write it back with [SetAttr], or with [Apply] to learn whether the
// driver obeyed. Reading and writing data stay with [os.File].
//
//   - Settings: [Termios.MakeRaw], [Termios.SetSpeed], [Termios.SetFrame],
//     [Termios.SetFlowControl]; as text, [Termios.Set] and [Termios.String].
//   - Queues: [Drain], [DrainContext], [Flush], [Flow], [InputQueued],
//     [OutputQueued].
//   - Serial lines: [Open], [Close], [TryLock], [SetExclusive], [SetBlocking],
//     [SendBreak], [GetModem], [SetModem], [SetModemLines], [WaitModem],
//     [SetRS485], [GetCounters].
//   - Terminal programs: [Enter], [IsTerminal], [GetWinsize], [Name],
//     [GetForegroundGroup], [TakeForeground], [OpenPTY], [OpenSlave].
//
// The functions of C are also here under their own names, such as [Tcgetattr]
// and [Cfsetspeed]. Speeds differ from C's: they are plain numbers of bits per
// second on every system.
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
// What these comments say of Linux has been tried there, and much of what they
// say of FreeBSD and NetBSD. For other systems it comes from source code and
// manuals; docs/platforms.md has the details.
package termios
