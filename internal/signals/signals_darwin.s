#include "textflag.h"

TEXT self<>(SB), NOSPLIT, $0-0
	JMP libc_pthread_self(SB)
GLOBL ·pthreadSelf(SB), RODATA, $8
DATA ·pthreadSelf(SB)/8, $self<>(SB)

TEXT kill<>(SB), NOSPLIT, $0-0
	JMP libc_pthread_kill(SB)
GLOBL ·pthreadKill(SB), RODATA, $8
DATA ·pthreadKill(SB)/8, $kill<>(SB)

TEXT mask<>(SB), NOSPLIT, $0-0
	JMP libc_pthread_sigmask(SB)
GLOBL ·pthreadSigmask(SB), RODATA, $8
DATA ·pthreadSigmask(SB)/8, $mask<>(SB)

TEXT action<>(SB), NOSPLIT, $0-0
	JMP libc_sigaction(SB)
GLOBL ·sigaction(SB), RODATA, $8
DATA ·sigaction(SB)/8, $action<>(SB)
