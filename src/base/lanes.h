/* Several floats at a time, for code that is written once and built twice: in four lanes of the
 * compiler's portable vectors, and in eight of AVX2.
 *
 * Such code stands in a header, which one source file includes as it is, and another after
 * `#define WANTS_AVX2`. Its helpers are FH_LANES_INLINE. Its entry is defined as
 * `FH_LANES_TARGET type FH_LANES_NAME(name)(...)`, and declared and called through processor.h.
 *
 * The operators of C work on each lane, and a comparison gives a *mask*: -1 where it holds, else 0.
 * Every operation rounds as in IEEE 754, so both builds give the same bits, provided that the code
 * does not depend on FH_LANES. */
#ifndef FH_BASE_LANES_H
#define FH_BASE_LANES_H

#include "base/inline.h"
#include "base/processor.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#ifdef WANTS_AVX2
#define FH_LANES_NAME(name) name##_avx2
#else
#define FH_LANES_NAME(name) name##_portable
#endif

#if defined(WANTS_AVX2) && FH_X86
#include <immintrin.h>
#define FH_LANES 8
#define FH_LANES_TARGET __attribute__((target("avx2,popcnt")))
#else
#define FH_LANES 4
#define FH_LANES_TARGET
#endif

#define FH_LANES_INLINE FH_INLINE FH_LANES_TARGET

typedef float fh_floats __attribute__((vector_size(4 * FH_LANES)));
typedef int32_t fh_ints __attribute__((vector_size(4 * FH_LANES)));

/* Loads and stores need no alignment. */
FH_LANES_INLINE fh_floats fh_floats_load(const float *from)
{
    fh_floats value;
    memcpy(&value, from, sizeof value);
    return value;
}

FH_LANES_INLINE fh_ints fh_ints_load(const int32_t *from)
{
    fh_ints value;
    memcpy(&value, from, sizeof value);
    return value;
}

FH_LANES_INLINE void fh_floats_store(float *to, fh_floats value)
{
    memcpy(to, &value, sizeof value);
}

FH_LANES_INLINE void fh_ints_store(int32_t *to, fh_ints value)
{
    memcpy(to, &value, sizeof value);
}

FH_LANES_INLINE fh_floats fh_floats_all(float value)
{
    return value - (fh_floats){0};
}

/* first, first + 1, and so on. */
FH_LANES_INLINE fh_ints fh_ints_from(int32_t first)
{
    return first + fh_ints_load((const int32_t[]){0, 1, 2, 3, 4, 5, 6, 7});
}

/* Towards 0. The values must fit. */
FH_LANES_INLINE fh_ints fh_floats_truncate(fh_floats value)
{
    return __builtin_convertvector(value, fh_ints);
}

FH_LANES_INLINE fh_ints fh_ints_select(fh_ints mask, fh_ints yes, fh_ints no)
{
    return (mask & yes) | (~mask & no);
}

FH_LANES_INLINE fh_floats fh_floats_select(fh_ints mask, fh_floats yes, fh_floats no)
{
    return (fh_floats)fh_ints_select(mask, (fh_ints)yes, (fh_ints)no);
}

FH_LANES_INLINE fh_floats fh_floats_abs(fh_floats value)
{
    return (fh_floats)((fh_ints)value & INT32_MAX);
}

FH_LANES_INLINE fh_floats fh_floats_copysign(fh_floats size, fh_floats sign)
{
    return (fh_floats)(((fh_ints)size & INT32_MAX) | ((fh_ints)sign & INT32_MIN));
}

/* The second, if either is NaN. */
FH_LANES_INLINE fh_floats fh_floats_min(fh_floats a, fh_floats b)
{
#if FH_LANES == 8
    return _mm256_min_ps(a, b);
#else
    return fh_floats_select(a < b, a, b);
#endif
}

FH_LANES_INLINE fh_floats fh_floats_max(fh_floats a, fh_floats b)
{
#if FH_LANES == 8
    return _mm256_max_ps(a, b);
#else
    return fh_floats_select(a > b, a, b);
#endif
}

FH_LANES_INLINE fh_floats fh_floats_sqrt(fh_floats value)
{
#if FH_LANES == 8
    return _mm256_sqrt_ps(value);
#else
    return (fh_floats){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
#endif
}

/* The bits that are set in any lane. */
FH_LANES_INLINE uint32_t fh_ints_union(fh_ints value)
{
    int32_t all = 0;
    for (int lane = 0; lane < FH_LANES; lane++)
        all |= value[lane];
    return (uint32_t)all;
}

/* A bit for each lane of a mask, the first lowest. */
FH_LANES_INLINE unsigned fh_mask_bits(fh_ints mask)
{
#if FH_LANES == 8
    return (unsigned)_mm256_movemask_ps((fh_floats)mask);
#else
    return fh_ints_union(mask & (fh_ints){1, 2, 4, 8});
#endif
}

/* For each set of eight bits, the places of those that are set, four bits a place. */
extern const uint32_t fh_places_of_bits[256];

/* Stores the lanes that have their bit set, in order, and returns their number. What follows them
 * is overwritten, up to FH_LANES in all. */
FH_LANES_INLINE int fh_floats_pack(void *to, fh_floats value, unsigned bits)
{
#if FH_LANES == 8
    const fh_ints places = ((int32_t)fh_places_of_bits[bits] + (fh_ints){0}) >> 4 * fh_ints_from(0);
    fh_floats_store(to, _mm256_permutevar8x32_ps(value, (__m256i)places));
    return __builtin_popcount(bits);
#else
    const uint32_t places = fh_places_of_bits[bits];
    const fh_ints from = (fh_ints)value;
    fh_ints_store(to, (fh_ints){from[places & 3], from[places >> 4 & 3], from[places >> 8 & 3],
                                from[places >> 12 & 3]});
    return (int)(0x4332322132212110U >> 4 * bits & 7);
#endif
}

FH_LANES_INLINE int fh_ints_pack(int32_t *to, fh_ints value, unsigned bits)
{
    return fh_floats_pack(to, (fh_floats)value, bits);
}

#endif
