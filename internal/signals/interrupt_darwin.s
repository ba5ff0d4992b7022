#include "textflag.h"

TEXT self<>(SB), NOSPLIT, $0-0
	JMP libc_pthread_self(SB)
GLOBL ·pthreadSelf(SB), RODATA, $8
DATA ·pthreadSelf(SB)/8, $self<>(SB)

TEXT kill<>(SB), NOSPLIT, $0-0
	JMP libc_pthread_kill(SB)
GLOBL ·pthreadKill(SB), RODATA, $8
DATA ·pthreadKill(SB)/8, $kill<>(SB)
