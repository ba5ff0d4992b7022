/* The C library's and the kernel headers' side of libc_linux_test.go. */
#define _DEFAULT_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

/* Written by the test: CONSTANTS lists every constant that the package exports,
 * as X(name), and SPEEDS the table speeds, as X(rate). */
#include "names.h"

#define VDISABLE _POSIX_VDISABLE
#ifndef IBSHIFT /* which glibc 2.36 lacks */
#define IBSHIFT __builtin_ctz(CIBAUD)
#endif
#define DTR TIOCM_DTR
#define RTS TIOCM_RTS
#define CTS TIOCM_CTS
#define DSR TIOCM_DSR
#define DCD TIOCM_CD
#define RI TIOCM_RI

static void show(const char *name, unsigned long value) { printf("%s %lu\n", name, value); }

static int constants(void) {
#define X(name) show(#name, name);
	CONSTANTS
#undef X
	return 0;
}

/* Answers each line of four flag fields and `chars` characters with the same
 * after cfmakeraw. */
static int makeraw(int chars) {
	struct termios t = {0};
	while (scanf("%u %u %u %u", &t.c_iflag, &t.c_oflag, &t.c_cflag, &t.c_lflag) == 4) {
		for (int i = 0; i < chars; i++)
			if (scanf("%hhu", &t.c_cc[i]) != 1)
				return 1;
		cfmakeraw(&t);
		printf("%u %u %u %u", t.c_iflag, t.c_oflag, t.c_cflag, t.c_lflag);
		for (int i = 0; i < chars; i++)
			printf(" %u", t.c_cc[i]);
		printf("\n");
	}
	return 0;
}

/* Prints the rate of the terminal on standard input, then sets it to `next`. */
static int speed(unsigned long next) {
	struct termios t;
	if (tcgetattr(0, &t))
		return 1;
	speed_t out = cfgetospeed(&t), in = cfgetispeed(&t);
	if (in == B0) /* musl's way to say "as the output" */
		in = out;
#define X(rate) if (out == B##rate && in == B##rate) puts(#rate);
	SPEEDS
#undef X
#define X(rate) if (next == rate) return cfsetspeed(&t, B##rate) || tcsetattr(0, TCSANOW, &t);
	SPEEDS
#undef X
	return 1;
}

int main(int argc, char **argv) {
	if (argc == 2 && !strcmp(argv[1], "constants"))
		return constants();
	if (argc == 3 && !strcmp(argv[1], "makeraw"))
		return makeraw(atoi(argv[2]));
	if (argc == 3 && !strcmp(argv[1], "speed"))
		return speed(strtoul(argv[2], NULL, 10));
	return 2;
}
