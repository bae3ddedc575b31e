/* The least reach: how long the spider's legs must be to get from one place to another. */
#ifndef FOOTHOLD_REACH_H
#define FOOTHOLD_REACH_H

#include <foothold/terrain.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A least reach and its neck, or the fact that no reach will do. Immutable. */
typedef struct fh_least_reach fh_least_reach;

/* Finds the least reach at which the free space joins two places, or holds `from` if `to` is NULL.
 * Its bounds have a relative width of at most 10^-digits, for `digits` from 1 to 200. That no reach
 * will do is FH_OK too: see fh_least_reach_exists(). The caller owns *least, which is NULL on
 * failure. A double means its exact binary value; a text means what is typed. */
FH_API fh_status fh_least_reach_compute(fh_context *context, const fh_terrain *terrain,
                                        const double from[2], const double to[2], unsigned digits,
                                        fh_least_reach **least);
FH_API fh_status fh_least_reach_compute_text(fh_context *context, const fh_terrain *terrain,
                                             const char *const from[2], const char *const to[2],
                                             unsigned digits, fh_least_reach **least);

/* Releases the answer. Accepts NULL. */
FH_API void fh_least_reach_free(fh_least_reach *least);

/* Zero if no reach will do, because a place lies outside the convex hull of the terrain. The texts
 * below are then NULL. The answer owns them. */
FH_API int fh_least_reach_exists(const fh_least_reach *least);

/* The reach exactly, in a form that fh_options_set_reach_text() takes; or "0" if every reach will
 * do. With walls it is otherwise NULL. */
FH_API const char *fh_least_reach_text(const fh_least_reach *least);

/* Two decimals that enclose the reach. The higher one is enough, unless it is 0. */
FH_API void fh_least_reach_bounds_text(const fh_least_reach *least, const char **low,
                                       const char **high);

/* The same bounds as doubles, rounded outward. Both are infinite if no reach will do. */
FH_API void fh_least_reach_bounds(const fh_least_reach *least, double *low, double *high);

/* The neck: a place on the way that no lesser reach gets to or past. It is exact among points, and
 * an estimate with walls. Both texts are NULL if every reach will do. */
FH_API void fh_least_reach_neck_text(const fh_least_reach *least, const char **x, const char **y);

/* The same neck, rounded to nearest. Returns 0, and gives (0, 0), if there is none. */
FH_API int fh_least_reach_neck(const fh_least_reach *least, double *x, double *y);

#ifdef __cplusplus
}
#endif
#endif
