/* The state that a thread shares with the program that calls us.
 *
 * Error bounds assume IEEE doubles rounded to nearest, with subnormals and without traps, and
 * MPFR's default range of exponents. Every public call that computes in doubles, MPFR or FLINT
 * brackets its work with fh_host_enter() and fh_host_leave(), which may nest. */
#ifndef FH_BASE_HOST_H
#define FH_BASE_HOST_H

#include <fenv.h>
#include <float.h>

#ifdef __FAST_MATH__
#error "foothold's error bounds do not hold under -ffast-math"
#endif
#if FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16
#error "foothold needs doubles without excess precision (on x87, use -msse2 -mfpmath=sse)"
#endif

/* The caller's state while ours is in force. */
typedef struct fh_host {
    fenv_t doubles;
    long least_exponent, greatest_exponent;
    unsigned flags;
} fh_host;

/* Also sees to it that the thread's caches in MPFR and FLINT are released when it ends. */
void fh_host_enter(fh_host *host);
void fh_host_leave(const fh_host *host);

/* These bracket a callback. It runs in the caller's state, may call the library, and what it
 * changes stays changed for the caller alone. Outside any bracket they do nothing. */
fh_host *fh_host_suspend(void);
void fh_host_resume(fh_host *host);

/* Empties the calling thread's caches in MPFR and FLINT. */
void fh_release_caches(void);

#endif
