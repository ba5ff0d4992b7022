package tty

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// This file tells the kinds of port apart, by the device number and by names in sysfs.
// A trial write would disturb real adapters, and would take some of them for lineless.

// DriverOf returns the kind of driver behind fd.
func DriverOf(fd int) Driver {
	device, _ := DeviceOf(fd) // the zero Device belongs to no driver
	return device.driver()
}

func (d Device) driver() Driver {
	switch {
	case d.master || d.major() == majorPts:
		return PTY
	case d.major() == majorACM:
		return USBBoard
	case d.major() == majorUSBSerial:
		return USBAdapter
	}
	return OtherDriver
}

// LineOf returns the kind of line behind fd.
func LineOf(fd int) Line {
	const firstTTYS = 64 // the minor numbers below it are virtual consoles
	switch d, _ := DeviceOf(fd); {
	case d.driver() == PTY, d.major() == majorHVC, d.major() == majorTTY && unix.Minor(d.number) < firstTTYS:
		return NoLine
	case d.major() == majorTTY:
		return TTYSLine
	case d.driver() == USBAdapter:
		return usbLine(d.nameInSysfs("/device/driver"))
	case d.driver() == OtherDriver && strings.HasPrefix(d.nameInSysfs(""), "ttyGS"): // a gadget has no fixed number
		return NoLine
	}
	return OtherLine
}

// nameInSysfs returns the name that one of the device's links leads to, or "." without sysfs.
func (d Device) nameInSysfs(link string) string {
	target, _ := os.Readlink("/sys/dev/char/" + strconv.Itoa(int(d.major())) + ":" + strconv.Itoa(int(unix.Minor(d.number))) + link)
	return filepath.Base(target)
}

// usbLine returns the kind of line that a USB serial driver serves. Not every driver that
// ignores the settings lacks a line: generic may hide a UART, and empeg's rate is fixed.
func usbLine(driver string) Line {
	switch driver {
	case "ftdi_sio":
		return FTDILine
	case "ch341-uart":
		return CH340Line
	case "option1", "qcserial", "qcaux", "sierra", "ipw", // cellular modems
		"aircable", "carelink", "clie_3.5", "cyberjack", "debug", "flashloader", "funsoft", "garmin_gps",
		"google", "hp4x", "ipaq", "kaufmann", "libtransistor", "metro-usb", "moto_modem", "motorola_tetra",
		"navman", "nokia", "novatel_gps", "opticon", "owon", "siemens_mpi", "suunto", "symbol", "visor",
		"vivopay", "wishbone_serial", "xhci_dbc", "zio":
		return NoLine
	}
	return OtherLine
}
