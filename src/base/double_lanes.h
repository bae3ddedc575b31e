/* Lanes of doubles, which are half as many as those of floats. lanes.h says how they are used. */
#ifndef FH_BASE_DOUBLE_LANES_H
#define FH_BASE_DOUBLE_LANES_H

#include "base/lanes.h"

#if FH_LANES == 4 && defined(__SSE2__)
#include <emmintrin.h>
#endif

#define FH_DOUBLE_LANES (FH_LANES / 2)

typedef double fh_doubles __attribute__((vector_size(8 * FH_DOUBLE_LANES)));
typedef __typeof__((fh_doubles){0} < (fh_doubles){0}) fh_double_mask;

FH_LANES_INLINE fh_doubles fh_doubles_all(double value)
{
    return value - (fh_doubles){0};
}

/* For values that were just computed one by one, and are best kept out of memory. */
FH_LANES_INLINE fh_doubles fh_doubles_of(const double values[FH_DOUBLE_LANES])
{
#if FH_LANES == 8
    return (fh_doubles){values[0], values[1], values[2], values[3]};
#else
    return (fh_doubles){values[0], values[1]};
#endif
}

FH_LANES_INLINE fh_doubles fh_doubles_select(fh_double_mask mask, fh_doubles yes, fh_doubles no)
{
#if FH_LANES == 8
    return _mm256_blendv_pd(no, yes, (fh_doubles)mask);
#else
    return (fh_doubles)(((fh_ints)mask & (fh_ints)yes) | (~(fh_ints)mask & (fh_ints)no));
#endif
}

FH_LANES_INLINE fh_doubles fh_doubles_abs(fh_doubles value)
{
    return (fh_doubles)((fh_double_mask)value & INT64_MAX);
}

/* The second, if either is NaN. */
FH_LANES_INLINE fh_doubles fh_doubles_min(fh_doubles a, fh_doubles b)
{
#if FH_LANES == 8
    return _mm256_min_pd(a, b);
#elif defined(__SSE2__)
    return _mm_min_pd(a, b);
#else
    return fh_doubles_select(a < b, a, b);
#endif
}

FH_LANES_INLINE fh_doubles fh_doubles_max(fh_doubles a, fh_doubles b)
{
#if FH_LANES == 8
    return _mm256_max_pd(a, b);
#elif defined(__SSE2__)
    return _mm_max_pd(a, b);
#else
    return fh_doubles_select(a > b, a, b);
#endif
}

FH_LANES_INLINE fh_doubles fh_doubles_sqrt(fh_doubles value)
{
#if FH_LANES == 8
    return _mm256_sqrt_pd(value);
#else
    return (fh_doubles){sqrt(value[0]), sqrt(value[1])};
#endif
}

FH_LANES_INLINE bool fh_double_mask_any(fh_double_mask mask)
{
#if FH_LANES == 8
    return _mm256_movemask_pd((fh_doubles)mask) != 0;
#else
    return (mask[0] | mask[1]) != 0;
#endif
}

#endif
