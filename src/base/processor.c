/* Asks the processor and the environment about vector instructions. */
#include "base/processor.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { NOT_ASKED, PORTABLE, AVX2 };

static int ask(void)
{
#if FH_X86
    const char *portable = getenv("FOOTHOLD_PORTABLE");
    __builtin_cpu_init();
    if (!(portable && *portable) && __builtin_cpu_supports("avx2") &&
        __builtin_cpu_supports("popcnt"))
        return AVX2;
#endif
    return PORTABLE;
}

/* Threads that ask at once store the same answer. */
bool fh_uses_avx2(void)
{
    static atomic_int known;
    int answer = atomic_load_explicit(&known, memory_order_relaxed);
    if (answer == NOT_ASKED) {
        answer = ask();
        atomic_store_explicit(&known, answer, memory_order_relaxed);
    }
    return answer == AVX2;
}
