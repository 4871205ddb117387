/* The instruction sets that the hot loops are compiled for, chosen at run time. */
#ifndef ENGINE_BASE_ISA_H
#define ENGINE_BASE_ISA_H

#include "engine/base/error.h"

#if defined(__x86_64__) && !defined(WHAMLAB_PORTABLE)
#define HAVE_X86_KERNELS 1
#else
#define HAVE_X86_KERNELS 0
#endif

typedef enum { ISA_PORTABLE, ISA_SSSE3, ISA_AVX2, ISA_AVX512, ISA_COUNT } Isa;

const char *isa_name(Isa isa);
bool isa_available(Isa isa);

/* The one that WHAMLAB_ISA names, if it is available, else the fastest available. */
Isa isa_choose(void);

/* Fails if WHAMLAB_ISA is set and cannot be honoured. */
bool isa_check_setting(Error *error);

#endif
