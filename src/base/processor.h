/* Which vector instructions this process uses. */
#ifndef FH_BASE_PROCESSOR_H
#define FH_BASE_PROCESSOR_H

#include <stdbool.h>

#if defined(__x86_64__) || defined(__i386__)
#define FH_X86 1
#else
#define FH_X86 0
#endif

/* True if the processor has AVX2, unless the variable FOOTHOLD_PORTABLE is set and not empty. Both
 * are looked at once in a process. */
bool fh_uses_avx2(void);

/* Arrays that lanes run over have room for this many items past their end. */
enum { FH_MOST_LANES = 8 };

/* Declares the two builds of a function that is written with base/lanes.h. */
#define FH_LANES_DECLARE(type, name, ...)                                                          \
    type name##_portable(__VA_ARGS__);                                                             \
    type name##_avx2(__VA_ARGS__)

/* The build to call. */
#define FH_LANES_CHOOSE(name) (fh_uses_avx2() ? name##_avx2 : name##_portable)

#endif
