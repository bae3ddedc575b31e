/* Lower and upper envelopes of partial curves on the torus, for any family of curves.
 *
 * Curves and parameters are numbers of your choosing below 2^31, and your callbacks give them their
 * meaning. The torus is cut open twice: parameters are ordered from an origin once around, and
 * values are ordered from a reference curve that none of your curves crosses. Nothing is assumed
 * about general position: curves may tie at a parameter or along an arc, and be defined at a single
 * parameter. For n curves that meet pairwise at most s times, the envelope has O(lambda_{s+2}(n))
 * breakpoints, and is found with that many calls, times log n. */
#ifndef FOOTHOLD_ENVELOPE_H
#define FOOTHOLD_ENVELOPE_H

#include <foothold/context.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The sign of p - q, counting from the origin. Different numbers may be the same parameter. */
typedef int (*fh_envelope_order)(void *user, size_t p, size_t q);

/* The sign of curve a - curve b at a parameter, or just after it if `after` is nonzero. It is asked
 * only where both are defined. */
typedef int (*fh_envelope_compare)(void *user, size_t a, size_t b, size_t parameter, int after);

/* Finds the first parameter after `from`, and before the origin comes round again, where that sign
 * may change or be 0 for an instant. Returns 1 and sets *next, 0 if there is none, or -1 to fail.
 */
typedef int (*fh_envelope_meet)(void *user, size_t a, size_t b, size_t from, size_t *next);

/* A set of curves, and the envelope of them that was last computed. */
typedef struct fh_envelope fh_envelope;

/* An envelope without curves, or NULL when memory runs out. `origin` is the parameter that the
 * order starts from, and `user` is passed to each callback. */
FH_API fh_envelope *fh_envelope_new(fh_envelope_order order, fh_envelope_compare compare,
                                    fh_envelope_meet meet, size_t origin, void *user);

/* Releases the envelope. Accepts NULL. */
FH_API void fh_envelope_free(fh_envelope *envelope);

/* Which ends belong to an arc. */
typedef enum fh_envelope_ends {
    FH_ENDS_NEITHER = 0,
    FH_ENDS_FROM = 1,
    FH_ENDS_TO = 2,
    FH_ENDS_BOTH = 3
} fh_envelope_ends;

/* Defines a curve from one parameter up to another, through the origin if need be, and all the way
 * round if they are equal. A curve may be given several arcs and points. */
FH_API fh_status fh_envelope_add_arc(fh_context *context, fh_envelope *envelope, size_t curve,
                                     size_t from, size_t to, fh_envelope_ends ends);

/* Defines a curve at one parameter. */
FH_API fh_status fh_envelope_add_point(fh_context *context, fh_envelope *envelope, size_t curve,
                                       size_t parameter);

/* Whether the envelope follows the least of the curves or the greatest. */
typedef enum fh_envelope_side { FH_ENVELOPE_LOWER = 0, FH_ENVELOPE_UPPER = 1 } fh_envelope_side;

/* Computes one envelope of the curves added so far, in place of any computed before. */
FH_API fh_status fh_envelope_compute(fh_context *context, fh_envelope *envelope,
                                     fh_envelope_side side);

/* How many breakpoints there are, and the parameter of each. They come in order. The first is the
 * origin; at each other, the set of curves changes. */
FH_API size_t fh_envelope_breakpoint_count(const fh_envelope *envelope);
FH_API size_t fh_envelope_breakpoint(const fh_envelope *envelope, size_t index);

/* The curves that attain the envelope at a breakpoint, or on the open arc from it to the next.
 * Returns how many, perhaps 0. They are in increasing order, and the envelope owns them. */
FH_API size_t fh_envelope_curves_at(const fh_envelope *envelope, size_t index,
                                    const size_t **curves);
FH_API size_t fh_envelope_curves_after(const fh_envelope *envelope, size_t index,
                                       const size_t **curves);

#ifdef __cplusplus
}
#endif
#endif
