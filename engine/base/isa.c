#include "engine/base/isa.h"

#include <stdlib.h>
#include <string.h>

const char *isa_name(Isa isa)
{
    static const char *const names[ISA_COUNT] = {"portable", "ssse3", "avx2", "avx512"};
    return names[isa];
}

bool isa_available(Isa isa)
{
#if HAVE_X86_KERNELS
    if (isa == ISA_SSSE3)
        return __builtin_cpu_supports("ssse3");
    if (isa == ISA_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (isa == ISA_AVX512)
        return isa_available(ISA_AVX2) && __builtin_cpu_supports("avx512f") &&
               __builtin_cpu_supports("avx512bw");
#endif
    return isa == ISA_PORTABLE;
}

static const char *setting(void)
{
    const char *name = getenv("WHAMLAB_ISA");
    return name ? name : "";
}

Isa isa_choose(void)
{
    Isa fastest = ISA_PORTABLE;
    for (Isa isa = ISA_PORTABLE; isa < ISA_COUNT; isa++) {
        if (!isa_available(isa))
            continue;
        if (strcmp(setting(), isa_name(isa)) == 0)
            return isa;
        fastest = isa;
    }
    return fastest;
}

bool isa_check_setting(Error *error)
{
    const char *chosen = isa_name(isa_choose());
    if (*setting() && strcmp(setting(), chosen) != 0)
        return FAIL(error, "WHAMLAB_ISA=%.40s is not available; the best here is %s", setting(),
                    chosen);
    return true;
}
