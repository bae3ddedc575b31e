/* Exact geometric signs, for doubles and for rationals. This header stands alone.
 *
 * Every predicate returns -1, 0 or +1, and is right for all finite input, in any rounding mode and
 * whether or not subnormals are flushed. It may raise floating-point flags, so traps must be off,
 * as they are by default. Any number of threads may call it at once. */
#ifndef FOOTHOLD_PREDICATES_H
#define FOOTHOLD_PREDICATES_H

#include <foothold/context.h>

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What a predicate returns for a NaN, an infinity or the root of a negative number. */
enum { FH_NO_SIGN = 2 };

/* Counts of decisions. Each predicate takes one last, or NULL; give each thread its own. */
typedef struct fh_decisions fh_decisions;

/* The kinds of decision that are counted. */
typedef enum fh_predicate {
    FH_PREDICATE_ORIENTATION = 0,
    FH_PREDICATE_INCIRCLE = 1,
    FH_PREDICATE_DISTANCE = 2,
    FH_PREDICATE_SIGN = 3,       /* of a + b sqrt(d) */
    FH_PREDICATE_ORDER = 4,      /* of two such numbers: once or twice for two points */
    FH_PREDICATE_SAME_POINT = 5, /* this and the next only in fh_freespace_decisions() */
    FH_PREDICATE_TOPOLOGY = 6
} fh_predicate;

/* The arithmetic that settled a decision. */
typedef enum fh_stage {
    FH_STAGE_DOUBLES = 0,
    FH_STAGE_INTEGERS = 1, /* of the machine */
    FH_STAGE_GMP = 2,
    FH_STAGE_MPFR = 3 /* only for FH_PREDICATE_TOPOLOGY */
} fh_stage;

/* Counts that are all 0, or NULL when memory runs out. */
FH_API fh_decisions *fh_decisions_new(void);

/* Releases the counts. Accepts NULL. */
FH_API void fh_decisions_free(fh_decisions *decisions);

/* How many decisions of this kind were settled at this stage since the counts were made. */
FH_API uint64_t fh_decisions_count(const fh_decisions *decisions, fh_predicate predicate,
                                   fh_stage stage);

/* A point is its x and y. */

/* +1 if a, b, c turn counter-clockwise, 0 if they are in line. */
FH_API int fh_orientation(const double a[2], const double b[2], const double c[2],
                          fh_decisions *decisions);

/* +1 if d is inside the circle through a, b, c and they turn counter-clockwise; 0 if all four are
 * on one circle or line. The sign flips if they turn clockwise. */
FH_API int fh_incircle(const double a[2], const double b[2], const double c[2], const double d[2],
                       fh_decisions *decisions);

/* The sign of |a - b| - |c - d|. To compare with a length r, let c be (r, 0) and d be (0, 0). */
FH_API int fh_distance_compare(const double a[2], const double b[2], const double c[2],
                               const double d[2], fh_decisions *decisions);

/* A quadratic number a + b sqrt(d) is its a, b and d; a quadratic point is two of them, x and y. */

/* The sign of the quadratic number p. */
FH_API int fh_quadratic_sign(const double p[3], fh_decisions *decisions);

/* The sign of p - q. */
FH_API int fh_quadratic_compare(const double p[3], const double q[3], fh_decisions *decisions);

/* The order by x, then by y; 0 for the same point, however it is written. */
FH_API int fh_quadratic_point_compare(const double p[6], const double q[6],
                                      fh_decisions *decisions);

/* An exact rational number. It never changes, so threads may share it. */
typedef struct fh_rational fh_rational;

/* Makes a rational. The caller owns *rational, which is NULL on failure. A double means its exact
 * binary value; a text means what is typed, as a decimal or as p/q. */
FH_API fh_status fh_rational_from_double(fh_context *context, double value, fh_rational **rational);
FH_API fh_status fh_rational_from_text(fh_context *context, const char *text,
                                       fh_rational **rational);

/* Makes one from GMP's. Declared if <gmp.h> is included first. The value is copied, and must be in
 * canonical form. */
#ifdef __GNU_MP_VERSION
FH_API fh_status fh_rational_from_mpq(fh_context *context, mpq_srcptr value,
                                      fh_rational **rational);
#endif

/* Releases the rational. Accepts NULL. */
FH_API void fh_rational_free(fh_rational *rational);

/* As fh_orientation(), for rationals. */
FH_API int fh_rational_orientation(fh_rational *const a[2], fh_rational *const b[2],
                                   fh_rational *const c[2], fh_decisions *decisions);

/* As fh_incircle(), for rationals. */
FH_API int fh_rational_incircle(fh_rational *const a[2], fh_rational *const b[2],
                                fh_rational *const c[2], fh_rational *const d[2],
                                fh_decisions *decisions);

/* As fh_distance_compare(), for rationals. */
FH_API int fh_rational_distance_compare(fh_rational *const a[2], fh_rational *const b[2],
                                        fh_rational *const c[2], fh_rational *const d[2],
                                        fh_decisions *decisions);

/* As fh_quadratic_sign(), for rationals. */
FH_API int fh_rational_quadratic_sign(fh_rational *const p[3], fh_decisions *decisions);

/* As fh_quadratic_compare(), for rationals. */
FH_API int fh_rational_quadratic_compare(fh_rational *const p[3], fh_rational *const q[3],
                                         fh_decisions *decisions);

/* As fh_quadratic_point_compare(), for rationals. */
FH_API int fh_rational_quadratic_point_compare(fh_rational *const p[6], fh_rational *const q[6],
                                               fh_decisions *decisions);

#ifdef __cplusplus
}
#endif
#endif
